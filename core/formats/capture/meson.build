core_sources += files(
  'capture.c',
  'decode.c',
  'probes.c',
  'read-csv.c',
  'read-sinclair.c',
  'read-vcd.c',
)
