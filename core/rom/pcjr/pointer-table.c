#include "core/rom/pcjr/pointer-table.h"

#include "core/base/bytes.h"
#include "core/hardware/pcjr/checks.h"
#include "core/lpc/stream.h"

#define POINTER_BYTES 2
#define MAX_PADDING_BYTES 2 /* after a stop frame */
#define MAX_STOPLESS_BYTES 1024

/* A word that ends in a stop frame is good evidence; one that merely has none is slight. */
typedef enum {
    FIT_NONE = 0,
    FIT_STOPLESS = 1,
    FIT_EXACT = 4,
} Fit;

#define MIN_SCORE (4 * FIT_EXACT)

static Fit
judge(const guint8 *rom, TbExtent word)
{
    TbStreamSize size =
        tb_stream_measure((TbLpcFormat){TB_CHIP_TMS5220}, rom + word.offset, word.n_bytes);

    if (!size.has_stop)
        return word.n_bytes > 0 && word.n_bytes <= MAX_STOPLESS_BYTES ? FIT_STOPLESS : FIT_NONE;
    return word.n_bytes - size.n_bytes <= MAX_PADDING_BYTES ? FIT_EXACT : FIT_NONE;
}

/* 0 where there is none. */
static guint
pointer_at(const guint8 *rom, guint offset)
{
    guint value = offset + POINTER_BYTES <= TB_CARD_PAGE_BYTES ? tb_get_le16(rom + offset) : 0;

    return value >= TB_MODULE_ENTRY_OFFSET && value <= TB_CARD_PAGE_BYTES ? value : 0;
}

/* The offset after the run that starts at `offset`. */
static guint
end_of_run(const guint8 *rom, guint offset)
{
    while (pointer_at(rom, offset) != 0 &&
           pointer_at(rom, offset + POINTER_BYTES) >= pointer_at(rom, offset))
        offset += POINTER_BYTES;
    return offset + POINTER_BYTES;
}

static TbExtent
word_at(const guint8 *rom, guint page, guint offset)
{
    guint start = pointer_at(rom, offset);

    return (TbExtent){page * TB_CARD_PAGE_BYTES + start,
                      pointer_at(rom, offset + POINTER_BYTES) - start};
}

/* Appends a run's words if most of them parse in the page, and returns their score. Whatever
 * happens to continue the run at either end, such as a repeated end pointer, is left out. */
static guint
take_run(const guint8 *rom, guint page, guint first, GArray *words)
{
    guint last = end_of_run(rom, first) - POINTER_BYTES;
    guint n_good = 0;
    guint score = 0;

    while (first < last && judge(rom, word_at(rom, page, first)) == FIT_NONE)
        first += POINTER_BYTES;
    while (first < last && judge(rom, word_at(rom, page, last - POINTER_BYTES)) == FIT_NONE)
        last -= POINTER_BYTES;
    for (guint offset = first; offset < last; offset += POINTER_BYTES) {
        Fit fit = judge(rom, word_at(rom, page, offset));

        n_good += fit != FIT_NONE;
        score += fit;
    }
    if (3 * n_good < 2 * (last - first) / POINTER_BYTES)
        return 0;

    for (guint offset = first; offset < last; offset += POINTER_BYTES) {
        TbExtent word = word_at(rom, page, offset);

        g_array_append_val(words, word);
    }
    return score;
}

static guint
take_table(const guint8 *rom, guint offset, GArray *words)
{
    guint total = 0;

    for (guint page = 0; page < TB_CARD_N_PAGES; page++) {
        /* One spare entry may stand between two runs. */
        if (page > 0 && end_of_run(rom, offset) == offset + POINTER_BYTES)
            offset += POINTER_BYTES;

        guint score = take_run(rom, page, offset, words);
        if (score == 0)
            break;
        total += score;
        offset = end_of_run(rom, offset);
    }
    return total;
}

GArray *
tb_find_pointer_table(GBytes *image)
{
    const guint8 *rom = g_bytes_get_data(image, NULL);
    GArray *best = NULL;
    guint best_score = MIN_SCORE - 1;

    for (guint alignment = 0; alignment < POINTER_BYTES; alignment++) {
        for (guint offset = alignment; offset < TB_CARD_PAGE_BYTES;
             offset = end_of_run(rom, offset)) {
            g_autoptr(GArray) words = g_array_new(FALSE, FALSE, sizeof(TbExtent));
            guint score = take_table(rom, offset, words);

            if (score > best_score) {
                g_clear_pointer(&best, g_array_unref);
                best = g_steal_pointer(&words);
                best_score = score;
            }
        }
    }
    return best;
}
