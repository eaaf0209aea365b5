ui_sources += files(
  'record-page.c',
)
ui_sources += gnome.compile_resources('record-resources', 'record.gresource.xml')
