#include "core/rom/ti/dump.h"

#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/lpc/stream.h"

#include <glib/gi18n.h>

/* Enough for 255 aliases of a phrase that fills a chip. Only a crafted index asks for more. */
#define MAX_PARSED_BYTES (4 * TB_MEBIBYTE)
#define MAX_REMARKED_FAULTS 3

typedef enum {
    USE_INDEX = 1 << 0,
    USE_PHRASE_START = 1 << 1,
} Use;

char *
tb_number_name(guint position)
{
    return g_strdup_printf("#%u", position + 1);
}

void
tb_dump_fault_in_index(TbDump *dump, guint address)
{
    g_ptr_array_add(dump->faults, g_strdup_printf(_("The index is damaged at 0x%04X."), address));
}

void
tb_dump_fault_in_speech(TbDump *dump, const char *name, guint address)
{
    g_ptr_array_add(dump->faults,
                    g_strdup_printf(_("The speech of “%s” at 0x%04X is damaged."), name, address));
}

/* Also notes when they would be there in an image of full size. */
static gboolean
holds(TbDump *dump, guint address, gsize n_bytes)
{
    if (address < dump->layout->base)
        return FALSE;

    gsize end = address - dump->layout->base + n_bytes;
    if (end > dump->n_bytes && end <= dump->layout->n_bytes)
        dump->is_cut_short = TRUE;
    return end <= dump->n_bytes;
}

const guint8 *
tb_dump_claim(TbDump *dump, guint address, gsize n_bytes)
{
    if (!holds(dump, address, n_bytes))
        return NULL;

    gsize offset = address - dump->layout->base;
    for (gsize i = 0; i < n_bytes; i++)
        dump->uses[offset + i] |= USE_INDEX;
    return dump->bytes + offset;
}

TbEntry *
tb_dump_read_entry(TbDump *dump, const char *name, guint address)
{
    g_autoptr(GBytes) nothing = g_bytes_new(NULL, 0);
    TbEntry *entry = tb_entry_new_lpc(name, dump->format.chip, nothing);
    gsize offset = address - dump->layout->base;
    TbStreamSize size = {0};

    if (holds(dump, address, 1) && dump->n_bytes_parsed < MAX_PARSED_BYTES) {
        size = tb_stream_measure(dump->format, dump->bytes + offset, dump->n_bytes - offset);
        dump->n_bytes_parsed += size.n_bytes;
    }
    if (!size.has_stop) {
        holds(dump, address, size.n_bytes + 1);
        tb_dump_fault_in_speech(dump, entry->name, address);
    } else if (size.n_frames > 1) {
        g_autoptr(GBytes) data =
            g_bytes_new_from_bytes(dump->vocabulary->image, offset, size.n_bytes);

        tb_entry_set_data(entry, &entry->coding, data);
        entry->address = address;
        dump->uses[offset] |= USE_PHRASE_START;
    }
    return entry;
}

gboolean
tb_phrase_has_ending(TbEnding ending, TbChipId chip, const guint8 *bytes, gsize n_bytes,
                     gsize *n_phrase_bytes)
{
    TbStreamSize size = tb_stream_measure((TbLpcFormat){.chip = chip}, bytes, n_bytes);

    if (!size.has_stop)
        return FALSE;

    g_autoptr(GBytes) speech = g_bytes_new_static(bytes, size.n_bytes);
    g_autoptr(GBytes) ended = tb_ending_apply(ending, chip, speech);
    const guint8 *expected = g_bytes_get_data(ended, n_phrase_bytes);
    return *n_phrase_bytes <= n_bytes && memcmp(bytes, expected, *n_phrase_bytes) == 0;
}

/* A phrase that has lost its stop code runs on into the index, or into another phrase. */
static void
find_overruns(TbDump *dump)
{
    for (guint i = 0; i < tb_vocabulary_count(dump->vocabulary); i++) {
        const TbEntry *entry = tb_vocabulary_get(dump->vocabulary, i);
        guint uses = 0;

        for (gsize byte = 1; byte < entry->n_bytes; byte++)
            uses |= dump->uses[entry->address - dump->layout->base + byte];
        if (uses != 0)
            tb_dump_fault_in_speech(dump, entry->name, entry->address);
    }
}

/* Other tools leave the ending out, so it is expected only where most phrases have it. */
static void
find_wrong_endings(TbDump *dump)
{
    g_autoptr(GPtrArray) wrong = g_ptr_array_new();
    guint n_right = 0;

    for (guint i = 0; i < tb_vocabulary_count(dump->vocabulary); i++) {
        TbEntry *entry = tb_vocabulary_get(dump->vocabulary, i);
        gsize offset = entry->address - dump->layout->base;
        gsize n_bytes;

        if (tb_entry_is_empty(entry))
            continue;
        if (tb_phrase_has_ending(dump->layout->ending, dump->format.chip, dump->bytes + offset,
                                 dump->n_bytes - offset, &n_bytes))
            n_right++;
        else
            g_ptr_array_add(wrong, entry);
    }
    for (guint i = 0; n_right > 3 * wrong->len && i < wrong->len; i++) {
        const TbEntry *entry = g_ptr_array_index(wrong, i);

        tb_dump_fault_in_speech(dump, entry->name, entry->address);
    }
}

static void
drop_repeated_faults(TbDump *dump)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GPtrArray) all = dump->faults;

    dump->faults = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < all->len; i++) {
        if (g_hash_table_add(seen, g_ptr_array_index(all, i)))
            g_ptr_array_add(dump->faults, g_strdup(g_ptr_array_index(all, i)));
    }
}

static TbChipId
choose_chip(const TbDump *dump)
{
    TbChipId usual = dump->layout->chip;

    for (TbChipId chip = 0; chip < TB_N_CHIPS; chip++) {
        gboolean is_named =
            dump->label != NULL
                ? g_str_equal(tb_chip_name(chip), dump->label->texts->pdata[TB_LABEL_CHIP])
                : dump->known != NULL && dump->known->chip == chip;

        if (is_named && tb_chip_get(chip)->family == tb_chip_get(usual)->family)
            return chip;
    }
    return usual;
}

TbDump *
tb_dump_parse(GBytes *image)
{
    const TbTiLayout *layout = tb_ti_recognise(image);

    if (layout == NULL)
        return NULL;

    TbDump *dump = g_new0(TbDump, 1);
    dump->layout = layout;
    dump->bytes = g_bytes_get_data(image, &dump->n_bytes);
    dump->known = tb_known_set_of_image(image);
    dump->label = tb_label_read(dump->bytes, MIN(dump->n_bytes, layout->n_bytes));
    dump->format.chip = choose_chip(dump);
    dump->faults = g_ptr_array_new_with_free_func(g_free);
    dump->uses = g_malloc0(dump->n_bytes);
    dump->vocabulary = tb_vocabulary_new(NULL);
    tb_vocabulary_set_image(dump->vocabulary, image, layout->rom.name, layout->base);

    layout->parse(dump);
    find_overruns(dump);
    find_wrong_endings(dump);
    drop_repeated_faults(dump);
    tb_vocabulary_alias_by_address(dump->vocabulary);
    if (dump->known != NULL)
        tb_vocabulary_set_title(dump->vocabulary, dump->known->title);
    return dump;
}

void
tb_dump_free(TbDump *dump)
{
    g_clear_pointer(&dump->label, tb_label_free);
    tb_vocabulary_unref(dump->vocabulary);
    g_ptr_array_unref(dump->faults);
    g_free(dump->uses);
    g_free(dump);
}

static void
add_remarks(const TbDump *dump)
{
    TbVocabulary *vocabulary = dump->vocabulary;
    guint n_shown = MIN(dump->faults->len, MAX_REMARKED_FAULTS);
    guint n_more = dump->faults->len - n_shown;

    for (guint i = 0; i < n_shown; i++)
        tb_vocabulary_add_remark(vocabulary, "%s", (const char *)dump->faults->pdata[i]);
    if (n_more > 0)
        tb_vocabulary_add_remark(
            vocabulary, ngettext("There is %u more fault.", "There are %u more faults.", n_more),
            n_more);
    if (dump->label != NULL && !dump->label->is_intact)
        tb_vocabulary_add_remark(vocabulary, _("The image has changed since it was built."));
    if (dump->label == NULL && dump->known == NULL && !dump->layout->implies_chip)
        tb_vocabulary_add_remark(vocabulary, _("The image does not name its chip; %s is a guess."),
                                 tb_chip_name(dump->format.chip));
}

TbVocabulary *
tb_ti_read(GBytes *image, const TbJob *job, GError **error)
{
    g_autoptr(TbDump) dump = tb_dump_parse(image);

    g_return_val_if_fail(dump != NULL, NULL);

    if (dump->is_cut_short) {
        g_set_error(error, TB_ERROR, TB_ERROR_INVALID,
                    _("The image is cut short: it has %u of %u bytes, and its index points past "
                      "the end"),
                    (guint)dump->n_bytes, (guint)dump->layout->n_bytes);
        return NULL;
    }
    if (dump->faults->len > 0 && tb_vocabulary_count_bytes(dump->vocabulary) == 0) {
        g_set_error_literal(error, TB_ERROR, TB_ERROR_INVALID, dump->faults->pdata[0]);
        return NULL;
    }
    add_remarks(dump);
    return tb_job_continues(job, error) ? tb_vocabulary_ref(dump->vocabulary) : NULL;
}
