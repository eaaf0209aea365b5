core_tests += ['audio/devices/test-player', 'audio/devices/test-record']
