core_tests += [
  'rom/ti/test-dumps',
  'rom/ti/test-layouts',
  'rom/ti/test-spell',
]
