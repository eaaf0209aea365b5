core_sources += files(
  'bus.c',
  'sinclair.c',
  'speak.c',
  'tms5100.c',
  'tms5220.c',
  'tms6100.c',
  'voice.c',
)
