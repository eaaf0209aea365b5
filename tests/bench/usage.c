#include "tests/bench/usage.h"

#include <sys/resource.h>
#include <time.h>

double
tb_bench_thread_ms(void)
{
    struct timespec now;

    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

double
tb_bench_process_seconds(void)
{
    return (double)clock() / CLOCKS_PER_SEC;
}

double
tb_bench_peak_mebibytes(void)
{
    struct rusage usage;

    getrusage(RUSAGE_SELF, &usage);
    return (double)usage.ru_maxrss / 1024;
}
