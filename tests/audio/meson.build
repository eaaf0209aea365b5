core_tests += [
  'audio/test-player',
]

subdir('devices')
subdir('spectrum')
