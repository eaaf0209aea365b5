core_tests += [
  'hardware/ti/test-chips',
  'hardware/ti/test-golden',
]
