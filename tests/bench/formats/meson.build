core_benchmarks += ['bench/formats/bench-open']
