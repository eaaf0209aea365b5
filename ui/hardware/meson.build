ui_sources += files(
  'hardware-page.c',
)
ui_sources += gnome.compile_resources('hardware-resources', 'hardware.gresource.xml')
