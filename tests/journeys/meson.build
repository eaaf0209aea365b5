window_support_sources += files('user.c')
window_tests += ['journeys/test-jobs']
