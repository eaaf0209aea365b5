core_tests += ['hardware/signals/test-trace']
