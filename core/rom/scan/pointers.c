#include "core/rom/scan/pointers.h"

#include "core/base/bytes.h"

#include <math.h>

#define N_VALUES 65536
#define MIN_STRIDE 2
#define MAX_STRIDE 4
#define MIN_TABLE_POINTERS 4
#define MAX_TABLE_MISSES 2    /* in a row */
#define MAX_EQUAL_SPACINGS 16 /* that are tried, so that the work stays linear */
#define MIN_TABLE_HIT_RATE 0.85
#define TABLE_BITS 80.0F /* enough for a pause or a tone, which is not like speech */

/* Pointers that are scattered, as in a tree, are believed only when a round load address makes
 * far more of them than chance would. */
#define BASE_STEP 256
#define N_CONTROL_SHIFTS 16
#define MIN_SURPRISE_BITS 30.0
#define MAX_SCATTERED_BITS 10.0

typedef enum {
    HIGH_BYTE_FIRST = 1 << 0,
    BITS_REVERSED = 1 << 1,
    N_ENCODINGS = 1 << 2,
} Encoding;

typedef struct {
    const GArray *chosen;
    const guint8 *data;
    const guint8 *is_speech;
    gsize n_bytes;
    Encoding encoding;
    guint8 *is_start;      /* by address: a chosen phrase starts there */
    float *support_bits;   /* by address */
    guint32 *first_spaced; /* by the distance to the next phrase: a phrase's position plus 1 */
    guint32 *next_spaced;  /* by position: another phrase with the same distance, plus 1 */
} Search;

static gboolean
holds_pointer(const Search *search, gssize place)
{
    return place >= 0 && (gsize)place + 1 < search->n_bytes &&
           !(search->is_speech[place] && search->is_speech[place + 1]);
}

static guint16
value_at(const Search *search, gsize place)
{
    guint8 first = search->data[place];
    guint8 second = search->data[place + 1];

    if (search->encoding & BITS_REVERSED) {
        first = tb_reverse_bits(first);
        second = tb_reverse_bits(second);
    }
    return search->encoding & HIGH_BYTE_FIRST ? first << 8 | second : second << 8 | first;
}

static guint32
start_of(const Search *search, guint position)
{
    return tb_phrase_at(search->chosen, position)->start;
}

static guint16
spacing_after(const Search *search, guint position)
{
    return start_of(search, position + 1) - start_of(search, position);
}

/* Whether the values from `place` on rise exactly as the phrases from `position` on do. */
static gboolean
matches_spacings(const Search *search, gsize place, guint stride, guint position)
{
    for (guint i = 0; i + 1 < MIN_TABLE_POINTERS; i++, place += stride) {
        if (!holds_pointer(search, place + stride) || position + i + 1 >= search->chosen->len ||
            (guint16)(value_at(search, place + stride) - value_at(search, place)) !=
                spacing_after(search, position + i))
            return FALSE;
    }
    return TRUE;
}

static gsize
target_of(const Search *search, gsize place, gssize base)
{
    return value_at(search, place) - base;
}

/* Follows a table from a pointer in it, and returns the place of the last that hits a phrase. */
static gsize
find_table_end(const Search *search, gssize place, int stride, gssize base, gsize lowest_place)
{
    gsize last_hit = place;

    for (guint n_misses = 0; n_misses <= MAX_TABLE_MISSES && holds_pointer(search, place) &&
                             (gsize)place >= lowest_place;
         place += stride) {
        gsize address = target_of(search, place, base);

        n_misses = address < search->n_bytes && search->is_start[address] ? 0 : n_misses + 1;
        if (n_misses == 0)
            last_hit = place;
    }
    return last_hit;
}

/* Many misses betray a table of something else, such as records that lie before the phrases. */
static void
support_table(Search *search, gsize first, gsize last, guint stride, gssize base)
{
    guint n_hits = 0;
    guint n_pointers = 0;

    for (gsize place = first; place <= last; place += stride, n_pointers++) {
        gsize address = target_of(search, place, base);

        n_hits += address < search->n_bytes && search->is_start[address];
    }
    if (n_hits < MIN_TABLE_HIT_RATE * n_pointers)
        return;
    for (gsize place = first; place <= last; place += stride) {
        gsize address = target_of(search, place, base);

        if (address < search->n_bytes)
            search->support_bits[address] = TABLE_BITS;
    }
}

static void
find_tables(Search *search, guint stride)
{
    gsize previous_end = 0;

    for (gsize place = 0; place + stride + 1 < search->n_bytes; place++) {
        if (!holds_pointer(search, place))
            continue;

        guint16 value = value_at(search, place);
        guint32 link = search->first_spaced[(guint16)(value_at(search, place + stride) - value)];
        for (guint n_tried = 0; link != 0 && n_tried < MAX_EQUAL_SPACINGS;
             link = search->next_spaced[link - 1], n_tried++) {
            if (matches_spacings(search, place, stride, link - 1)) {
                gssize base = (gssize)value - start_of(search, link - 1);
                gsize first = find_table_end(search, place, -(int)stride, base, previous_end);

                place = previous_end = find_table_end(search, place, stride, base, 0);
                support_table(search, first, place, stride, base);
                break;
            }
        }
    }
}

static double
hit_rate(const Search *search, const guint8 *is_present, guint base)
{
    guint n_hits = 0;

    for (guint i = 0; i < search->chosen->len; i++)
        n_hits += is_present[(guint16)(start_of(search, i) + base)];
    return (n_hits + 0.5) / (search->chosen->len + 1);
}

static void
find_scattered(Search *search)
{
    g_autofree guint8 *is_present = g_new0(guint8, N_VALUES);
    guint best_base = 0;
    double rate = 0;
    double chance = 0;

    for (gsize place = 0; place < search->n_bytes; place++) {
        if (holds_pointer(search, place))
            is_present[value_at(search, place)] = TRUE;
    }
    for (guint base = 0; base < N_VALUES; base += BASE_STEP) {
        double base_rate = hit_rate(search, is_present, base);

        if (base_rate > rate) {
            rate = base_rate;
            best_base = base;
        }
    }
    for (guint shift = 1; shift <= N_CONTROL_SHIFTS; shift++)
        chance += hit_rate(search, is_present, best_base + shift) / N_CONTROL_SHIFTS;

    double hit_bits = log2(rate / chance);
    double miss_bits = log2((1 - rate) / (1 - chance));
    if (rate <= chance ||
        search->chosen->len * (rate * hit_bits + (1 - rate) * miss_bits) < MIN_SURPRISE_BITS)
        return;

    float bits = (float)fmin(hit_bits - miss_bits, MAX_SCATTERED_BITS);
    for (gsize address = 0; address < search->n_bytes; address++) {
        if (is_present[(guint16)(address + best_base)])
            search->support_bits[address] = MAX(search->support_bits[address], bits);
    }
}

float *
tb_pointers_find(const GArray *chosen, const guint8 *data, const guint8 *is_speech, gsize n_bytes)
{
    float *support_bits = g_new0(float, n_bytes);
    if (chosen->len < MIN_TABLE_POINTERS)
        return support_bits;

    g_autofree guint8 *is_start = g_new0(guint8, n_bytes);
    g_autofree guint32 *first_spaced = g_new0(guint32, N_VALUES);
    g_autofree guint32 *next_spaced = g_new0(guint32, chosen->len);
    Search search = {chosen,   data,         is_speech,    n_bytes,    0,
                     is_start, support_bits, first_spaced, next_spaced};

    for (guint i = 0; i < chosen->len; i++) {
        is_start[start_of(&search, i)] = TRUE;
        if (i + 1 < chosen->len) {
            next_spaced[i] = first_spaced[spacing_after(&search, i)];
            first_spaced[spacing_after(&search, i)] = i + 1;
        }
    }
    for (; search.encoding < N_ENCODINGS; search.encoding++) {
        for (guint stride = MIN_STRIDE; stride <= MAX_STRIDE; stride++)
            find_tables(&search, stride);
        find_scattered(&search);
    }
    return support_bits;
}
