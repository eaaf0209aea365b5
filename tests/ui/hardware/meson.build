window_tests += ['ui/hardware/test-hardware-page']
