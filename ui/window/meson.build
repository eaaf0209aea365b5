ui_sources += files(
  'forms.c',
  'preferences.c',
  'recovery.c',
  'shortcuts.c',
  'task-bar.c',
  'window-actions.c',
  'window-autosave.c',
  'window-export.c',
  'window-open.c',
  'window-pages.c',
  'window-save.c',
  'window.c',
)
ui_sources += gnome.compile_resources('window-resources', 'window.gresource.xml')
