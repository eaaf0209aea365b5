core_tests += [
  'hardware/pcjr/test-bios',
  'hardware/pcjr/test-card',
  'hardware/pcjr/test-host',
  'hardware/pcjr/test-timer',
]
support_sources += files('rig.c')
