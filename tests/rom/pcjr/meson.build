core_tests += [
  'rom/pcjr/test-foreign',
  'rom/pcjr/test-images',
  'rom/pcjr/test-trace',
]
