core_sources += files(
  'coding.c',
  'document.c',
  'entry.c',
  'speech.c',
  'vocabulary.c',
)

subdir('words')
