core_benchmarks += 'bench/pcjr/bench-machine'
