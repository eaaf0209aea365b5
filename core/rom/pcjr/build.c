#include "core/rom/pcjr/build.h"

#include "core/lpc/edit/convert.h"
#include "core/rom/pcjr/pack.h"
#include "core/rom/pcjr/payload.h"

#include <glib/gi18n.h>
#include <string.h>

#define ERASED 0xFF

/* Bytes that one or more entries speak. */
typedef struct {
    GBytes *bytes;
    guint position; /* of the first of them */
    int page;
    gsize offset;
} Word;

typedef struct {
    const TbImageShape *shape;
    const TbVocabulary *vocabulary;
    TbImage *image;
    GBytes *code;
    GBytes *directory;
    gsize header_bytes;
    gsize table_bytes;
    GPtrArray *words; /* Word, in the order of the entries */
    Word **word_of;   /* for each entry; NULL for an empty slot */
    gsize rooms[TB_CARD_N_PAGES];
    TbDescriptor descriptor;
} Plan;

static void
free_word(gpointer data)
{
    Word *word = data;

    g_bytes_unref(word->bytes);
    g_free(word);
}

static void
clear_plan(Plan *plan)
{
    g_bytes_unref(plan->code);
    g_bytes_unref(plan->directory);
    g_ptr_array_unref(plan->words);
    g_free(plan->word_of);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Plan, clear_plan)

static void
warn_of_changes(const TbVocabulary *vocabulary, TbImage *image)
{
    guint n_converted = 0;
    guint n_stopped = 0;
    guint n_other_codecs = 0;

    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        const TbEntry *entry = tb_vocabulary_get(vocabulary, i);
        TbCvsdModel model = entry->coding.cvsd.model;

        if (tb_entry_is_empty(entry))
            continue;
        if (entry->coding.codec == TB_CODEC_CVSD)
            n_other_codecs += model == TB_CVSD_MODEL_MC3417 || model == TB_CVSD_MODEL_SOX;
        else
            n_converted += !tb_lpc_formats_match(entry->coding.lpc, (TbLpcFormat){TB_CHIP_TMS5220});
        n_stopped += entry->lacks_stop;
    }

    if (n_converted > 0) {
        tb_image_add_warning(
            image,
            ngettext("%u entry is for another chip, and is converted to the TMS5220.",
                     "%u entries are for another chip, and are converted to the TMS5220.",
                     n_converted),
            n_converted);
    }
    if (n_stopped > 0) {
        tb_image_add_warning(image,
                             ngettext("%u entry lacks a stop frame, and is given one.",
                                      "%u entries lack a stop frame, and are given one.",
                                      n_stopped),
                             n_stopped);
    }
    if (n_other_codecs > 0) {
        tb_image_add_warning(
            image,
            ngettext("%u CVSD entry is not for the MC3418, and will sound different.",
                     "%u CVSD entries are not for the MC3418, and will sound different.",
                     n_other_codecs),
            n_other_codecs);
    }
}

static void
collect_words(Plan *plan)
{
    const TbImageShape *shape = plan->shape;
    g_autoptr(GHashTable) by_bytes = g_hash_table_new(g_bytes_hash, g_bytes_equal);
    gsize max_bytes = shape->max_page_bytes - shape->check_bytes - g_bytes_get_size(plan->code);

    for (guint i = 0; i < tb_vocabulary_count(plan->vocabulary); i++) {
        const TbEntry *entry = tb_vocabulary_get(plan->vocabulary, i);
        g_autoptr(GError) error = NULL;

        if (tb_entry_is_empty(entry))
            continue;

        g_autoptr(GBytes) bytes = tb_payload_bytes(entry);
        Word *word = g_hash_table_lookup(by_bytes, bytes);
        if (!tb_payload_check(entry, g_bytes_get_size(bytes), tb_payload_rate(entry, shape->clock),
                              max_bytes, &error))
            tb_image_add_problem(plan->image, "%s", error->message);
        if (word == NULL) {
            word = g_new(Word, 1);
            *word = (Word){g_bytes_ref(bytes), i, TB_NO_PAGE};
            g_ptr_array_add(plan->words, word);
            g_hash_table_insert(by_bytes, bytes, word);
            plan->image->speech_bytes += g_bytes_get_size(bytes);
        }
        plan->word_of[i] = word;
    }
}

/* Returns the room in all pages. */
static gsize
measure_rooms(Plan *plan)
{
    const TbImageShape *shape = plan->shape;
    gsize room = shape->max_page_bytes - shape->check_bytes - g_bytes_get_size(plan->code);
    guint max_entries = room / TB_RECORD_BYTES;
    guint n_entries = tb_vocabulary_count(plan->vocabulary);

    if (n_entries > max_entries)
        tb_image_add_problem(plan->image, _("The word table holds at most %u entries."),
                             max_entries);
    plan->table_bytes = (gsize)MIN(n_entries, max_entries) * TB_RECORD_BYTES;
    for (guint page = 0; page < shape->n_pages; page++)
        plan->rooms[page] = room - (page == 0 ? plan->table_bytes : 0);
    return room * shape->n_pages - plan->table_bytes;
}

static void
assign_pages(Plan *plan)
{
    TbImage *image = plan->image;
    gsize room = measure_rooms(plan);
    gsize directory_bytes = g_bytes_get_size(plan->directory);
    guint n_words = plan->words->len;
    g_autofree gsize *sizes = g_new(gsize, n_words);
    g_autofree int *pages = g_new(int, n_words);

    for (guint i = 0; i < n_words; i++)
        sizes[i] = g_bytes_get_size(((Word *)g_ptr_array_index(plan->words, i))->bytes);
    image->excess_bytes = tb_pack_pages(sizes, n_words, plan->rooms, plan->shape->n_pages, pages);
    for (guint i = 0; i < n_words; i++)
        ((Word *)g_ptr_array_index(plan->words, i))->page = pages[i];

    image->capacity_bytes = room - MIN(room, directory_bytes);
    if (image->speech_bytes + directory_bytes > room) {
        image->excess_bytes = image->speech_bytes + directory_bytes - room;
        tb_image_add_problem(image,
                             ngettext("The vocabulary is %zu byte too large.",
                                      "The vocabulary is %zu bytes too large.",
                                      image->excess_bytes),
                             image->excess_bytes);
    } else if (image->problems->len > 0) {
        /* A word that is longer than any page is no reason to shrink the others. */
        image->excess_bytes = 0;
    } else if (image->excess_bytes > 0) {
        tb_image_add_problem(
            image, _("No word may cross a page, and that leaves %zu bytes without a place."),
            image->excess_bytes);
    }
}

/* Adds a region at `offset`, and moves that past it. */
static void
claim(Plan *plan, gsize *offset, TbRegionKind kind, gsize n_bytes, guint position)
{
    tb_image_add_region(plan->image, kind, plan->header_bytes + *offset, n_bytes, position);
    *offset += n_bytes;
}

/* Returns the size of the page. */
static gsize
lay_out_page(Plan *plan, guint page, gsize *directory_bytes_left)
{
    const TbImageShape *shape = plan->shape;
    gsize start = page * shape->max_page_bytes;
    gsize offset = start;

    claim(plan, &offset, TB_REGION_INDEX, TB_DESCRIPTOR_END, 0);
    claim(plan, &offset, TB_REGION_CODE, g_bytes_get_size(plan->code) - TB_DESCRIPTOR_END, 0);
    claim(plan, &offset, TB_REGION_INDEX, page == 0 ? plan->table_bytes : 0, 0);
    for (guint i = 0; i < plan->words->len; i++) {
        Word *word = g_ptr_array_index(plan->words, i);

        if (word->page == (int)page) {
            word->offset = offset;
            claim(plan, &offset, TB_REGION_SPEECH, g_bytes_get_size(word->bytes), word->position);
        }
    }

    gsize room = start + shape->max_page_bytes - shape->check_bytes - offset;
    gsize piece_bytes = MIN(room, *directory_bytes_left);
    plan->descriptor.pieces[page] = (TbExtent){offset, piece_bytes};
    *directory_bytes_left -= piece_bytes;
    claim(plan, &offset, TB_REGION_INDEX, piece_bytes, 0);

    gsize n_needed = offset - start + shape->check_bytes;
    gsize page_bytes = shape->round_up != NULL ? shape->round_up(n_needed) : shape->max_page_bytes;
    claim(plan, &offset, TB_REGION_FREE, page_bytes - n_needed, 0);
    claim(plan, &offset, TB_REGION_INDEX, shape->check_bytes, 0);
    return page_bytes;
}

static void
copy_bytes(guint8 *destination, GBytes *bytes)
{
    memcpy(destination, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

static void
write_pages(const Plan *plan, guint8 *pages, gsize page_bytes)
{
    const guint8 *directory = g_bytes_get_data(plan->directory, NULL);

    memset(pages, ERASED, page_bytes * plan->shape->n_pages);
    for (gsize i = 0; i < plan->descriptor.n_entries; i++) {
        const Word *word = plan->word_of[i];
        TbWordRecord record = {0};

        if (word != NULL) {
            record.speech = (TbExtent){word->offset, g_bytes_get_size(word->bytes)};
            record.rate =
                tb_payload_rate(tb_vocabulary_get(plan->vocabulary, i), plan->shape->clock);
            copy_bytes(pages + word->offset, word->bytes);
        }
        tb_word_record_write(&record, pages + plan->descriptor.table_offset + i * TB_RECORD_BYTES);
    }

    for (guint i = 0; i < plan->shape->n_pages; i++) {
        TbExtent piece = plan->descriptor.pieces[i];
        guint8 *page = pages + i * page_bytes;

        copy_bytes(page, plan->code);
        tb_descriptor_write(&plan->descriptor, page);
        memcpy(pages + piece.offset, directory, piece.n_bytes);
        directory += piece.n_bytes;
        plan->shape->seal(page, page_bytes);
    }
}

TbImage *
tb_image_build(const TbImageShape *shape, const TbVocabulary *vocabulary, GBytes *header)
{
    guint n_entries = tb_vocabulary_count(vocabulary);
    TbImage *image = tb_image_new();
    g_auto(Plan) plan = {
        .shape = shape,
        .vocabulary = vocabulary,
        .image = image,
        .code = tb_firmware_load(shape->firmware),
        .directory = tb_directory_encode(vocabulary),
        .header_bytes = header != NULL ? g_bytes_get_size(header) : 0,
        .words = g_ptr_array_new_with_free_func(free_word),
        .word_of = g_new0(Word *, n_entries),
    };

    plan.descriptor = (TbDescriptor){shape->kind, n_entries, g_bytes_get_size(plan.code)};
    warn_of_changes(vocabulary, image);
    collect_words(&plan);
    assign_pages(&plan);

    gsize directory_bytes_left = g_bytes_get_size(plan.directory);
    gsize page_bytes = 0;
    tb_image_add_region(image, TB_REGION_INDEX, 0, plan.header_bytes, 0);
    for (guint page = 0; page < shape->n_pages; page++)
        page_bytes = lay_out_page(&plan, page, &directory_bytes_left);
    image->page_bytes = plan.header_bytes + page_bytes;

    for (guint i = 0; i < n_entries; i++) {
        const Word *word = plan.word_of[i];
        gboolean is_placed = word != NULL && word->page != TB_NO_PAGE;
        gint64 offset = is_placed ? (gint64)(plan.header_bytes + word->offset) : TB_NO_ADDRESS;

        g_array_append_val(image->offsets, offset);
    }

    if (image->problems->len == 0) {
        gsize n_bytes = plan.header_bytes + page_bytes * shape->n_pages;
        guint8 *bytes = g_malloc(n_bytes);

        if (header != NULL)
            copy_bytes(bytes, header);
        write_pages(&plan, bytes + plan.header_bytes, page_bytes);
        image->bytes = g_bytes_new_take(bytes, n_bytes);
    }
    return image;
}
