#include "core/base/memory.h"

#include <sys/mman.h>

#define LARGE_PAGE_BYTES ((gsize)2 << 20)

void
tb_memory_prefer_large_pages(void *buffer, gsize n_bytes)
{
#ifdef MADV_HUGEPAGE
    gsize n_skipped = -(guintptr)buffer % LARGE_PAGE_BYTES;

    if (n_bytes >= n_skipped + LARGE_PAGE_BYTES)
        madvise((char *)buffer + n_skipped, n_bytes - n_skipped, MADV_HUGEPAGE);
#endif
}
