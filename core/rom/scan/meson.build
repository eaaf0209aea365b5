core_sources += files(
  'likeness.c',
  'speech-model.c',
)
