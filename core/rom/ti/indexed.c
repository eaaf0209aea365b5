/* TI's indexed ROMs, such as the VM61002: a zero, the number of phrases, and a pointer to each. */
#include "core/rom/ti/builder.h"
#include "core/rom/ti/dump.h"

#include <glib/gi18n.h>

#define COUNT_OFFSET 1
#define MAX_PHRASES G_MAXUINT8

static gsize
pointer_offset(guint position)
{
    return 2 + 2 * (gsize)position;
}

static gboolean
probe(GBytes *image)
{
    gsize n_bytes;
    const guint8 *bytes = g_bytes_get_data(image, &n_bytes);

    if (n_bytes <= pointer_offset(1) || n_bytes > TB_MAX_DUMP_BYTES || bytes[0] != 0)
        return FALSE;

    guint n_phrases = bytes[COUNT_OFFSET];
    gsize table_end = pointer_offset(n_phrases);
    if (n_bytes <= table_end || tb_get_le16(bytes + pointer_offset(0)) != table_end)
        return FALSE;

    guint n_inside = 0;
    for (guint i = 0; i < n_phrases; i++) {
        guint address = tb_get_le16(bytes + pointer_offset(i));

        n_inside += address >= table_end && address < MAX(n_bytes, TB_TMS6100_BYTES);
    }
    return n_inside > n_phrases / 2;
}

static void
parse(TbDump *dump)
{
    guint n_phrases = dump->bytes[COUNT_OFFSET];
    const GPtrArray *texts = dump->label != NULL ? dump->label->texts : NULL;
    gboolean has_names = texts != NULL && texts->len == TB_LABEL_FIRST_NAME + n_phrases;

    tb_dump_claim(dump, 0, pointer_offset(n_phrases));
    for (guint i = 0; i < n_phrases; i++) {
        g_autofree char *number = tb_number_name(i);
        const char *name = has_names ? g_ptr_array_index(texts, TB_LABEL_FIRST_NAME + i) : number;
        guint address = tb_get_le16(dump->bytes + pointer_offset(i));

        tb_vocabulary_append(dump->vocabulary, tb_dump_read_entry(dump, name, address));
    }
}

static void
lay_out(TbBuilder *builder)
{
    guint n_phrases = tb_vocabulary_count(builder->vocabulary);

    if (n_phrases > MAX_PHRASES)
        tb_image_add_problem(builder->image,
                             _("This target holds at most %u entries, and there are %u."),
                             MAX_PHRASES, n_phrases);

    tb_builder_add_index(builder, pointer_offset(n_phrases));
    for (guint i = 0; i < n_phrases; i++)
        tb_builder_add_entry(builder, 0, i);
    tb_builder_place(builder);

    builder->bytes[COUNT_OFFSET] = (guint8)n_phrases;
    for (guint i = 0; i < n_phrases; i++)
        tb_put_le16(builder->bytes + pointer_offset(i),
                    tb_builder_speech_address(builder, builder->speakers[i]));
}

static TbImage *
write_image(const TbVocabulary *vocabulary, const TbBuildOptions *options)
{
    return tb_builder_run(&tb_indexed_layout, vocabulary, options);
}

const TbTiLayout tb_indexed_layout = {
    .rom = {"vsm", N_("TI speech ROM, indexed"), ".vsm", .is_serial = TRUE, .probe = probe,
            .read = tb_ti_read, .write = write_image, .verify = tb_ti_verify},
    .chip = TB_CHIP_TMS5220,
    .n_bytes = TB_TMS6100_BYTES,
    .ending = TB_ENDING_EIGHT_ONES,
    .is_nameless = TRUE,
    .parse = parse,
    .lay_out = lay_out,
};
