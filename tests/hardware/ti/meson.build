core_tests += [
  'hardware/ti/test-golden',
]
