support_sources += files('measure.c')
core_tests += ['cvsd/test-codec', 'cvsd/test-encode']
