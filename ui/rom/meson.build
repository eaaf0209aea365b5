ui_sources += files(
  'rom-page.c',
)
ui_sources += gnome.compile_resources('rom-resources', 'rom.gresource.xml')
