core_tests += ['app/test-cli', 'app/test-encode']
