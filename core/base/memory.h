#pragma once

#include <glib.h>

/* Asks for a long buffer that has not been touched yet to be made of large pages. Faulting it in
 * page by page would take longer than decoding into it. */
void tb_memory_prefer_large_pages(void *buffer, gsize n_bytes);
