core_tests += [
  'base/test-file',
  'base/test-job',
  'base/test-text',
]
