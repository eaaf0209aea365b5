core_tests += ['locale/test-locale']
