#include "core/rom/map.h"

#include "core/rom/rom.h"
#include "core/rom/ti/layouts.h"

/* A shorter run of blank bytes is more likely part of a table than free. */
#define MIN_FREE_BYTES 16

/* Where the entry's bytes lie in the image, or TB_NO_ADDRESS. */
static gint64
locate(const TbVocabulary *vocabulary, const TbEntry *entry)
{
    gsize n_bytes;
    const guint8 *bytes = g_bytes_get_data(vocabulary->image, &n_bytes);
    gint64 offset = entry->address - vocabulary->image_base;

    if (entry->address == TB_NO_ADDRESS || entry->n_bytes == 0 || offset < 0 ||
        offset + entry->n_bytes > n_bytes ||
        memcmp(bytes + offset, g_bytes_get_data(entry->data, NULL), entry->n_bytes) != 0)
        return TB_NO_ADDRESS;
    return offset;
}

/* Adds regions for a stretch that holds no speech. */
static void
map_gap(TbImage *image, gsize start, gsize end)
{
    const guint8 *bytes = g_bytes_get_data(image->bytes, NULL);

    for (gsize run = start, run_end; run < end; run = run_end) {
        for (run_end = run + 1; run_end < end && bytes[run_end] == bytes[run];)
            run_end++;
        if (run_end - run >= MIN_FREE_BYTES && (bytes[run] == 0 || bytes[run] == G_MAXUINT8)) {
            tb_image_add_region(image, TB_REGION_INDEX, start, run - start, 0);
            tb_image_add_region(image, TB_REGION_FREE, run, run_end - run, 0);
            start = run_end;
        }
    }
    tb_image_add_region(image, TB_REGION_INDEX, start, end - start, 0);
}

static int
compare_starts(gconstpointer a, gconstpointer b)
{
    const TbRegion *first = a;
    const TbRegion *second = b;

    return (first->offset > second->offset) - (first->offset < second->offset);
}

static void
map_speech(TbImage *image, const TbVocabulary *vocabulary)
{
    g_autoptr(GArray) words = g_array_new(FALSE, FALSE, sizeof(TbRegion));
    gsize mapped = 0;

    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        const TbEntry *entry = tb_vocabulary_get(vocabulary, i);
        gint64 offset = locate(vocabulary, entry);

        g_array_append_val(image->offsets, offset);
        if (offset != TB_NO_ADDRESS)
            g_array_append_vals(words, &(TbRegion){TB_REGION_SPEECH, offset, entry->n_bytes, i}, 1);
    }
    g_array_sort(words, compare_starts);

    for (guint i = 0; i < words->len; i++) {
        const TbRegion *word = &g_array_index(words, TbRegion, i);
        gsize start = MAX(word->offset, mapped);
        gsize end = MAX(word->offset + word->n_bytes, mapped);

        map_gap(image, mapped, start);
        tb_image_add_region(image, TB_REGION_SPEECH, start, end - start, word->position);
        image->speech_bytes += end - start;
        mapped = end;
    }
    map_gap(image, mapped, g_bytes_get_size(image->bytes));
}

TbImage *
tb_rom_map_original(const TbVocabulary *vocabulary)
{
    const TbRomLayout *layout = tb_rom_find_layout(vocabulary->image_layout);
    gsize page_bytes = TB_TMS6100_BYTES;

    if (vocabulary->image == NULL || g_bytes_get_size(vocabulary->image) == 0)
        return NULL;

    /* Of an image that comes out the same when built again, even the code is known. */
    if (layout != NULL && layout->write != NULL) {
        g_autoptr(TbImage) built = layout->write(vocabulary, &(TbBuildOptions){0});

        if (built->bytes != NULL && g_bytes_equal(built->bytes, vocabulary->image))
            return g_steal_pointer(&built);
        page_bytes = built->page_bytes;
    }

    TbImage *image = tb_image_new();
    image->bytes = g_bytes_ref(vocabulary->image);
    image->base = vocabulary->image_base;
    image->page_bytes = page_bytes;
    map_speech(image, vocabulary);
    return image;
}

static int
compare_with_region(const void *key, const void *element)
{
    gsize offset = *(const gsize *)key;
    const TbRegion *region = element;

    return offset < region->offset ? -1 : offset >= region->offset + region->n_bytes;
}

const TbRegion *
tb_image_find_region(const TbImage *image, gsize offset)
{
    if (image->regions->len == 0)
        return NULL;
    return bsearch(&offset, image->regions->data, image->regions->len, sizeof(TbRegion),
                   compare_with_region);
}

gsize
tb_image_count_bytes(const TbImage *image)
{
    if (image->regions->len == 0)
        return 0;

    const TbRegion *last = &g_array_index(image->regions, TbRegion, image->regions->len - 1);
    return last->offset + last->n_bytes;
}
