core_sources += files(
  'bare.c',
  'clip-file.c',
  'cvu.c',
  'formats.c',
  'wav.c',
)
