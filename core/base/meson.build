core_sources += files(
  'address.c',
  'build-folder.c',
  'bytes.c',
  'csv.c',
  'error.c',
  'file.c',
  'i18n.c',
  'job.c',
  'memory.c',
  'setting.c',
  'text.c',
)
