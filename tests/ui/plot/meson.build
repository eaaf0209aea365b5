core_tests += ['ui/plot/test-plot']
