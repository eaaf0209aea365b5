core_sources += files(
  'tms5100.c',
  'tms5220.c',
  'tms6100.c',
  'voice.c',
)
