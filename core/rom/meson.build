core_sources += files(
  'chip-set.c',
  'layout.c',
  'rom.c',
)

subdir('pcjr')
subdir('scan')
subdir('ti')
