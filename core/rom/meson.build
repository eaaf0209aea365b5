core_sources += files(
  'chip-set.c',
  'export.c',
  'fit.c',
  'layout.c',
  'map.c',
  'rom.c',
)

subdir('pcjr')
subdir('scan')
subdir('ti')
