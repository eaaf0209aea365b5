ui_sources += files(
  'cvsd-panel.c',
  'frame-table-editor.c',
  'frame-table-paint.c',
  'frame-table.c',
  'frame-view.c',
  'inspect-page-edits.c',
  'inspect-page-menus.c',
  'inspect-page-view.c',
  'inspect-page.c',
  'inspection.c',
  'timeline-input.c',
  'timeline.c',
)
ui_sources += gnome.compile_resources('inspect-resources', 'inspect.gresource.xml')
