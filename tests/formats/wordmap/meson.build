core_tests += ['formats/wordmap/test-word-map']
