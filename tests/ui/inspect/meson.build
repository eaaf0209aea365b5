window_tests += ['ui/inspect/test-inspect-page']
