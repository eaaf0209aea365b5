core_tests += [
  'lpc/edit/test-edit-command',
  'lpc/edit/test-frames',
  'lpc/edit/test-sound',
]
