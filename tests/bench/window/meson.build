window_benchmarks += ['bench/window/bench-window']
