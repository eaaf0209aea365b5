/* What the benchmarks measure. Processor time does not count the machine's other work. */
#pragma once

double tb_bench_thread_ms(void);
double tb_bench_process_seconds(void);
double tb_bench_peak_mebibytes(void);
