core_tests += ['formats/capture/test-capture']
