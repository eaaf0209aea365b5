ui_sources += files(
  'analyser.c',
  'call-form.c',
  'capture-view.c',
  'card-view.c',
  'export.c',
  'fitting.c',
  'hardware-page.c',
  'machine-view.c',
  'mark-list.c',
  'register-view.c',
  'spell-view.c',
  'timing-diagram.c',
)
ui_sources += gnome.compile_resources('hardware-resources', 'hardware.gresource.xml')
