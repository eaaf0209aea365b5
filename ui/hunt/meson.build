ui_sources += files(
  'cutter.c',
  'find-list.c',
  'find.c',
  'frame-strip.c',
  'hunt-page.c',
)
ui_sources += gnome.compile_resources('hunt-resources', 'hunt.gresource.xml')
