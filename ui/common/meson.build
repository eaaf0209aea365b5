ui_sources += files(
  'dialogs.c',
  'setting-list.c',
  'style.c',
  'tasks.c',
  'time-view.c',
  'widgets.c',
  'workbench-sound.c',
  'workbench.c',
)
ui_sources += gnome.compile_resources('common-resources', 'common.gresource.xml')
