core_benchmarks += ['bench/cvsd/bench-beside-sox']
window_benchmarks += ['bench/cvsd/bench-long-take']
