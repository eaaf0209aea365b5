core_sources += files(
  'builtin.c',
  'voice.c',
)

cc.has_header('flite/flite.h', required: true)
core_libraries += dependency('gmodule-no-export-2.0')
