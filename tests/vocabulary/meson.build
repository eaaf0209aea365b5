core_tests += ['vocabulary/test-document']

subdir('words')
