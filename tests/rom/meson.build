support_sources += files('images.c')
core_tests += [
  'rom/test-chip-set',
  'rom/test-commands',
]

subdir('pcjr')
subdir('scan')
subdir('ti')
