ui_sources += files(
  'audition-bar.c',
  'input-bar.c',
  'prompter.c',
  'record-actions.c',
  'record-page.c',
  'take-panel.c',
  'take-plot.c',
  'take-view.c',
  'take.c',
)
ui_sources += gnome.compile_resources('record-resources', 'record.gresource.xml')
