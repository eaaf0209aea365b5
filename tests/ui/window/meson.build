window_support_sources += files('window-test.c')
window_tests += [
  'ui/window/test-access',
  'ui/window/test-list',
  'ui/window/test-safety',
]
