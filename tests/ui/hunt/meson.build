window_tests += ['ui/hunt/test-hunt-page']
