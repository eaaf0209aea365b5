core_sources += files(
  'split.c',
)
