core_tests += ['audio/devices/test-record']
