core_tests += ['audio/test-sound']

subdir('devices')
subdir('spectrum')
