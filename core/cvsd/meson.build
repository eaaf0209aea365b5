core_sources += files(
  'analogue.c',
  'codec.c',
  'encode.c',
  'feed.c',
  'format.c',
  'level.c',
  'options.c',
  'render.c',
  'search.c',
)
