core_sources += files(
  'project.c',
  'read.c',
  'write.c',
)
