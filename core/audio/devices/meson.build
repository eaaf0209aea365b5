core_sources += files(
  'microphones.c',
  'recorder.c',
  'watch.c',
)
