ui_sources += files(
  'adding.c',
  'clipboard.c',
  'list-actions.c',
  'list-columns.c',
  'list-pointer.c',
  'list.c',
  'row.c',
)
ui_sources += gnome.compile_resources('vocabulary-resources', 'vocabulary.gresource.xml')
