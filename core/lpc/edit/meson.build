core_sources += files(
  'convert.c',
  'frames.c',
  'prosody.c',
  'repair.c',
  'response.c',
  'values.c',
)
