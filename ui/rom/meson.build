ui_sources += files(
  'byte-clock.c',
  'finding-list.c',
  'hex-view.c',
  'rom-map.c',
  'rom-page-actions.c',
  'rom-page.c',
  'rom-preview.c',
  'rom-view.c',
  'spell-editor.c',
)
ui_sources += gnome.compile_resources('rom-resources', 'rom.gresource.xml')
