core_sources += files(
  'trace.c',
  'vcd.c',
)
