core_sources += files(
  'formats.c',
  'image-file.c',
  'sentence-file.c',
  'sinclair.c',
  'word-map.c',
)
