core_sources += files(
  'builtin.c',
  'lexicon.c',
  'numbers.c',
  'sentence-speech.c',
  'sentence.c',
  'voice.c',
  'wording.c',
)

cc.has_header('flite/flite.h', required: true)
core_libraries += dependency('gmodule-no-export-2.0')
