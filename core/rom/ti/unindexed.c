/* TI's unindexed ROMs, such as the VM61003: one phrase after another from address 0, each known to
 * be over by the eight 1 bits after its stop code. */
#include "core/rom/ti/builder.h"
#include "core/rom/ti/dump.h"

#include <glib/gi18n.h>

/* Chance gives one right ending in some 4000 tries. */
#define CONVINCING_PHRASES 4

/* As silent frames, these would be a pause of over three seconds. */
#define MIN_ERASED_BYTES 64

/* Moves `offset` past the phrase there, if it ends as it should. */
static gboolean
skip_phrase(const guint8 *bytes, gsize n_bytes, gsize *offset)
{
    gsize n_phrase_bytes;

    if (!tb_phrase_has_ending(tb_unindexed_layout.ending, tb_unindexed_layout.chip, bytes + *offset,
                              n_bytes - *offset, &n_phrase_bytes))
        return FALSE;
    *offset += n_phrase_bytes;
    return TRUE;
}

/* Unused space is 0 in a mask ROM, and 0xFF in an EPROM. */
static gboolean
is_blank(const guint8 *bytes, gsize n_bytes)
{
    for (gsize i = 0; i < n_bytes; i++) {
        if (bytes[i] != 0 && bytes[i] != G_MAXUINT8)
            return FALSE;
    }
    return TRUE;
}

static gboolean
probe(GBytes *image)
{
    gsize n_bytes;
    const guint8 *bytes = g_bytes_get_data(image, &n_bytes);
    gsize offset = 0;
    guint n_phrases = 0;

    if (n_bytes < TB_TMS6125_BYTES || n_bytes > TB_MAX_DUMP_BYTES)
        return FALSE;
    while (n_phrases < CONVINCING_PHRASES && skip_phrase(bytes, n_bytes, &offset))
        n_phrases++;
    return n_phrases == CONVINCING_PHRASES || (n_phrases > 0 && n_bytes % TB_TMS6125_BYTES == 0 &&
                                               is_blank(bytes + offset, n_bytes - offset));
}

/* Where an index has been erased, the first phrase follows its zeros. */
static gsize
find_first_phrase(const TbDump *dump)
{
    gsize offset = 0;

    while (offset < dump->n_bytes && dump->bytes[offset] == 0)
        offset++;
    return offset >= MIN_ERASED_BYTES ? offset : 0;
}

static void
parse(TbDump *dump)
{
    gsize end = dump->n_bytes;

    while (end > 0 && is_blank(dump->bytes + end - 1, 1))
        end--;

    for (gsize offset = find_first_phrase(dump);;) {
        g_autofree char *name = tb_number_name(tb_vocabulary_count(dump->vocabulary));
        guint address = offset;

        if (!skip_phrase(dump->bytes, dump->n_bytes, &offset)) {
            if (offset < end)
                g_ptr_array_add(dump->faults,
                                g_strdup_printf(_("The phrase at 0x%04X is damaged, so those after "
                                                  "it cannot be found."),
                                                address));
            return;
        }
        tb_vocabulary_append(dump->vocabulary, tb_dump_read_entry(dump, name, address));
    }
}

static void
lay_out(TbBuilder *builder)
{
    for (guint i = 0; i < tb_vocabulary_count(builder->vocabulary); i++)
        tb_builder_add_copy(builder, 0, i);
    tb_builder_place(builder);
}

static TbImage *
write_image(const TbVocabulary *vocabulary, const TbBuildOptions *options)
{
    return tb_builder_run(&tb_unindexed_layout, vocabulary, options);
}

const TbTiLayout tb_unindexed_layout = {
    .rom = {"vsm-unindexed", N_("TI speech ROM, unindexed"), ".vsm", .is_serial = TRUE,
            .probe = probe, .read = tb_ti_read, .write = write_image, .verify = tb_ti_verify},
    .chip = TB_CHIP_TMS5220,
    .n_bytes = TB_TMS6100_BYTES,
    .ending = TB_ENDING_EIGHT_ONES,
    .ends_blank = TRUE,
    .is_nameless = TRUE,
    .parse = parse,
    .lay_out = lay_out,
};
