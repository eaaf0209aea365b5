ui_sources += files(
  'encoder-panel.c',
  'recoder.c',
)
ui_sources += gnome.compile_resources('encoder-resources', 'encoder.gresource.xml')
