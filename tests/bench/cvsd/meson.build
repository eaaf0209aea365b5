core_benchmarks += ['bench/cvsd/bench-beside-sox']
