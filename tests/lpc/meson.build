core_tests += [
  'lpc/test-golden',
  'lpc/test-stream',
]

subdir('edit')
subdir('encoder')
