core_sources += files(
  'arrange.c',
  'coding.c',
  'document.c',
  'entry.c',
  'fit.c',
  'speech.c',
  'standard-words.c',
  'vocabulary.c',
)

subdir('edit')
subdir('take')
subdir('words')
