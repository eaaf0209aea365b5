core_tests += ['formats/table/test-table']
