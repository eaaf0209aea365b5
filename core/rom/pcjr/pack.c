#include "core/rom/pcjr/pack.h"

static gsize
pack_in_order(const gsize *sizes, guint n_words, const gsize *rooms, guint n_pages, int *pages)
{
    g_autofree gsize *left = g_memdup2(rooms, n_pages * sizeof *rooms);
    gsize n_left_over = 0;

    for (guint word = 0; word < n_words; word++) {
        guint page = 0;

        while (page < n_pages && sizes[word] > left[page])
            page++;
        pages[word] = page < n_pages ? (int)page : TB_NO_PAGE;
        if (page < n_pages)
            left[page] -= sizes[word];
        else
            n_left_over += sizes[word];
    }
    return n_left_over;
}

static int
compare_largest_first(gconstpointer a, gconstpointer b, gpointer data)
{
    const gsize *sizes = data;
    gsize size_a = sizes[*(const guint *)a];
    gsize size_b = sizes[*(const guint *)b];

    return (size_a < size_b) - (size_a > size_b);
}

/* Subset sum: takes the unplaced words that fill the page best, and returns their total. Large
 * words are preferred, as small ones fit more easily later. */
static gsize
fill_page(const gsize *sizes, const guint *order, guint n_words, gsize room, int page, int *pages)
{
    g_autofree guint *last_word = g_new0(guint, room + 1); /* of a set with each total, plus 1 */
    gsize best = 0;

    for (guint i = 0; i < n_words && best < room; i++) {
        gsize size = sizes[order[i]];

        if (pages[order[i]] != TB_NO_PAGE)
            continue;
        for (gsize total = MIN(room, best + size); total >= size; total--) {
            if (last_word[total] == 0 && (total == size || last_word[total - size] != 0)) {
                last_word[total] = order[i] + 1;
                best = MAX(best, total);
            }
        }
    }
    for (gsize total = best; total > 0; total -= sizes[last_word[total] - 1])
        pages[last_word[total] - 1] = page;
    return best;
}

gsize
tb_pack_pages(const gsize *sizes, guint n_words, const gsize *rooms, guint n_pages, int *pages)
{
    gsize n_left_over = pack_in_order(sizes, n_words, rooms, n_pages, pages);
    gsize total_size = 0;
    gsize total_room = 0;

    for (guint word = 0; word < n_words; word++)
        total_size += sizes[word];
    for (guint page = 0; page < n_pages; page++)
        total_room += rooms[page];
    if (n_left_over == 0 || total_size > total_room)
        return n_left_over;

    g_autofree guint *order = g_new(guint, n_words);
    for (guint word = 0; word < n_words; word++) {
        order[word] = word;
        pages[word] = TB_NO_PAGE;
    }
    g_qsort_with_data(order, (int)n_words, sizeof *order, compare_largest_first, (gpointer)sizes);
    for (guint page = 0; page < n_pages; page++)
        total_size -= fill_page(sizes, order, n_words, rooms[page], (int)page, pages);
    return total_size;
}
