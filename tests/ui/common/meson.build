window_tests += ['ui/common/test-time-view']
