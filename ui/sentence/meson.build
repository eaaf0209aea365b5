ui_sources += files(
  'sentence-bar.c',
)
ui_sources += gnome.compile_resources('sentence-resources', 'sentence.gresource.xml')
