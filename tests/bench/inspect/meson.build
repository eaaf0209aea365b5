window_benchmarks += ['bench/inspect/bench-timeline']
