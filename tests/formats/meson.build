core_tests += ['formats/test-open', 'formats/test-project', 'formats/test-save']
support_sources += files('streams.c')

subdir('capture')
subdir('cvsd')
subdir('table')
subdir('text')
subdir('wordmap')
