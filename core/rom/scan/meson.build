core_sources += files(
  'address.c',
  'background.c',
  'likeness.c',
  'phrases.c',
  'pointers.c',
  'scan.c',
  'speech-model.c',
)
