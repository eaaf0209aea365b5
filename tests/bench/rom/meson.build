core_benchmarks += ['bench/rom/bench-scan']
