ui_sources += files(
  'inspect-page.c',
)
ui_sources += gnome.compile_resources('inspect-resources', 'inspect.gresource.xml')
