core_tests += [
  'audio/test-player',
  'audio/test-sound',
]

subdir('devices')
subdir('spectrum')
