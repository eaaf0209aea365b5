fuzz_sources = files(
  'common.c',
  'fuzz-capture.c',
  'fuzz-cvsd.c',
  'fuzz-lpc.c',
  'fuzz-project.c',
  'fuzz-rom-set.c',
  'fuzz-roms.c',
  'fuzz-scan.c',
  'fuzz-sentence.c',
  'fuzz-table.c',
  'fuzz-text.c',
  'fuzz-word-map.c',
  'targets.c',
)
support_sources += fuzz_sources
core_tests += ['fuzz/test-limits', 'fuzz/test-properties', 'fuzz/test-replay']

# build-aux/fuzz builds and runs this.
if cc.get_id() == 'clang'
  executable(
    'fuzzer',
    ['fuzzer.c', fuzz_sources],
    dependencies: core,
    link_args: '-fsanitize=fuzzer',
    build_by_default: false,
  )
endif
