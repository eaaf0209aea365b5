core_tests += [
  'vocabulary/words/test-sentence',
  'vocabulary/words/test-voice',
]
