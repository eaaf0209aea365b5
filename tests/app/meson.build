core_tests += ['app/test-cli', 'app/test-completion', 'app/test-encode']
