# build-aux/translations keeps the template and the catalogues current.
catalogues = i18n.gettext('talkbench')[0]
