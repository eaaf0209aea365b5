core_sources += files(
  'audition.c',
  'build.c',
  'card-rom.c',
  'cartridge.c',
  'directory.c',
  'dos.c',
  'foreign.c',
  'layouts.c',
  'listen.c',
  'pack.c',
  'payload.c',
  'pointer-table.c',
)
