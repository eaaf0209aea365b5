core_sources += files(
  'layouts.c',
)
