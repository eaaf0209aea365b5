/* Shares words out among pages, so that none crosses from one to the next. */
#pragma once

#include <glib.h>

#define TB_NO_PAGE (-1)

/* Gives each size, none 0, a page or TB_NO_PAGE, and returns the total of those left over. Words
 * stay in their order if they fit that way. */
gsize tb_pack_pages(const gsize *sizes, guint n_words, const gsize *rooms, guint n_pages,
                    int *pages);
