core_sources += files(
  'format.c',
  'options.c',
)
