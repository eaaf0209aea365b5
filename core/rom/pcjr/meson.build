core_sources += files(
  '../../vocabulary/standard-words.c',
  'layouts.c',
)
