ui_sources += files(
  'hunt-page.c',
)
ui_sources += gnome.compile_resources('hunt-resources', 'hunt.gresource.xml')
