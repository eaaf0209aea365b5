core_tests += ['formats/cvsd/test-files']
