core_benchmarks += [
  'bench/lpc/bench-encoder',
  'bench/lpc/bench-synth',
]
