ui_sources += files(
  'completion.c',
  'sentence-bar.c',
)
ui_sources += gnome.compile_resources('sentence-resources', 'sentence.gresource.xml')
