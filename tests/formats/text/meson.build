core_tests += ['formats/text/test-export', 'formats/text/test-import']
