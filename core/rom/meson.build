core_sources += files(
  'layout.c',
)

subdir('pcjr')
subdir('scan')
subdir('ti')
