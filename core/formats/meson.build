core_sources += files(
  'folder.c',
  'format.c',
  'guess.c',
  'json.c',
  'length.c',
  'open-bytes.c',
  'open.c',
  'overrides.c',
  'raw-lpc.c',
  'registry.c',
  'rom-set.c',
  'save.c',
  'sound.c',
  'to-chip.c',
  'zip.c',
)

subdir('capture')
subdir('cvsd')
subdir('project')
subdir('table')
subdir('text')
subdir('wordmap')
