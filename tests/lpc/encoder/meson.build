core_tests += [
  'lpc/encoder/test-budget',
  'lpc/encoder/test-encoder',
  'lpc/encoder/test-lanes',
  'lpc/encoder/test-quality',
]
support_sources += files('trials.c')
