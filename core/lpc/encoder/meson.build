core_sources += files(
  'analysis.c',
  'encoder.c',
  'hearing.c',
  'options.c',
  'overload.c',
  'pitch.c',
  'plan.c',
  'voice.c',
)
