window_tests += ['ui/rom/test-rom-page']
