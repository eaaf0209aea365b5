core_sources += files(
  'edit.c',
  'pieces.c',
  'split.c',
)
