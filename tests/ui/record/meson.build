window_tests += ['ui/record/test-page']
