core_tests += ['audio/spectrum/test-spectrum']
