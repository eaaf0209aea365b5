ui_sources += files(
  'adding.c',
  'clipboard.c',
  'columns.c',
  'line.c',
  'list-actions.c',
  'list-pointer.c',
  'list-sorting.c',
  'list.c',
  'row.c',
)
ui_sources += gnome.compile_resources('vocabulary-resources', 'vocabulary.gresource.xml')
