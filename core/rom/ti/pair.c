#include "core/rom/ti/pair.h"

#include "core/base/error.h"
#include "core/rom/ti/dump.h"
#include "core/rom/ti/spell.h"

#include <glib/gi18n.h>

/* The right mate cures nearly all the faults that a first chip has alone. */
#define FAULTS_CURED_PER_FAULT_LEFT 4

GBytes *
tb_bytes_join(GBytes *first, GBytes *second)
{
    GByteArray *joined = g_bytes_unref_to_array(g_bytes_ref(first));

    g_byte_array_append(joined, g_bytes_get_data(second, NULL), g_bytes_get_size(second));
    return g_byte_array_free_to_bytes(joined);
}

static gboolean
looks_like_second_chip(GBytes *bytes)
{
    g_autoptr(TbLabel) label = tb_label_read(g_bytes_get_data(bytes, NULL), TB_TMS6100_BYTES);

    if (label == NULL)
        return tb_spell_is_second_chip(bytes);

    const char *layout = g_ptr_array_index(label->texts, TB_LABEL_LAYOUT);
    return g_str_equal(layout, tb_spell_layout.rom.name) ||
           g_str_equal(layout, tb_ti99_layout.rom.name);
}

static void
examine(TbChipDump *chip, GBytes *reversed)
{
    const TbTiLayout *layout = tb_ti_layout(chip->layout);

    if (layout == NULL) {
        chip->is_second = looks_like_second_chip(chip->bytes) || looks_like_second_chip(reversed);
    } else if (layout->n_bytes > TB_TMS6100_BYTES) {
        g_autoptr(TbDump) dump = tb_dump_parse(chip->bytes);

        chip->is_first = TRUE;
        chip->needs_mate = dump->is_cut_short;
        chip->n_faults = dump->faults->len;
    }
}

TbChipDump *
tb_chip_dump_new(const char *path, GBytes *bytes)
{
    TbChipDump *chip = g_new0(TbChipDump, 1);

    chip->path = g_strdup(path);
    chip->bytes = g_bytes_ref(bytes);
    if (g_bytes_get_size(bytes) > TB_MAX_DUMP_BYTES)
        return chip;

    g_autoptr(GBytes) reversed = tb_bytes_reverse_bits(bytes);
    const TbTiLayout *layout = tb_ti_recognise(bytes);
    if (layout == NULL && (layout = tb_ti_recognise(reversed)) != NULL) {
        g_bytes_unref(chip->bytes);
        chip->bytes = g_bytes_ref(reversed);
    }
    chip->layout = layout != NULL ? &layout->rom : NULL;
    if (g_bytes_get_size(bytes) == TB_TMS6100_BYTES)
        examine(chip, reversed);

    chip->known = tb_known_set_of_chip(bytes, &chip->known_number);
    if (chip->known != NULL) {
        chip->needs_mate = tb_known_set_count_chips(chip->known) > 1;
        chip->is_first = chip->needs_mate && chip->known_number == 0;
        chip->is_second = chip->known_number == 1;
    }
    chip->needs_mate |= chip->is_second;
    return chip;
}

void
tb_chip_dump_free(gpointer data)
{
    TbChipDump *chip = data;

    g_free(chip->path);
    g_bytes_unref(chip->bytes);
    g_free(chip);
}

/* G_MAXUINT when the second half is not the one that the first needs. */
static guint
measure_doubt(const TbChipDump *first, GBytes *image)
{
    g_autoptr(TbDump) dump = tb_dump_parse(image);

    if (dump == NULL)
        return tb_known_set_of_image(image) != NULL ? 0 : G_MAXUINT;
    if (dump->label != NULL && dump->label->is_intact)
        return 0;
    if (dump->faults->len * (FAULTS_CURED_PER_FAULT_LEFT + 1) > first->n_faults ||
        (!first->needs_mate && dump->label == NULL))
        return G_MAXUINT;
    return dump->faults->len + (dump->known == NULL);
}

GBytes *
tb_pair_join(const TbChipDump *first, const TbChipDump *second, guint *doubt)
{
    if (!first->is_first || second->layout != NULL ||
        g_bytes_get_size(second->bytes) > TB_TMS6100_BYTES)
        return NULL;

    g_autoptr(GBytes) reversed = tb_bytes_reverse_bits(second->bytes);
    GBytes *orders[] = {second->bytes, reversed};
    GBytes *best = NULL;

    *doubt = G_MAXUINT;
    for (guint i = 0; i < G_N_ELEMENTS(orders); i++) {
        g_autoptr(GBytes) image = tb_bytes_join(first->bytes, orders[i]);
        guint this_doubt = measure_doubt(first, image);

        if (this_doubt < *doubt) {
            *doubt = this_doubt;
            g_bytes_unref(best);
            best = g_steal_pointer(&image);
        }
    }
    return best;
}

const TbChipDump *
tb_pair_find_mate(const TbChipDump *chip, const GPtrArray *others, GBytes **image)
{
    const TbChipDump *mate = NULL;
    guint least_doubt = G_MAXUINT;

    *image = NULL;
    for (guint i = 0; i < others->len && least_doubt > 0; i++) {
        const TbChipDump *other = g_ptr_array_index(others, i);
        guint doubt;
        g_autoptr(GBytes) joined =
            chip->is_first ? tb_pair_join(chip, other, &doubt) : tb_pair_join(other, chip, &doubt);

        if (joined != NULL && doubt < least_doubt) {
            least_doubt = doubt;
            mate = other;
            g_bytes_unref(*image);
            *image = g_steal_pointer(&joined);
        }
    }
    return mate;
}

void
tb_pair_set_missing_error(const TbChipDump *chip, GError **error)
{
    if (chip->known != NULL)
        g_set_error(error, TB_ERROR, TB_ERROR_NOT_FOUND,
                    _("This is one of the two chips of “%s”, and the other is missing. Put %s "
                      "beside it, or open both together."),
                    chip->known->title, chip->known->roms[1 - chip->known_number].name);
    else if (chip->is_first)
        g_set_error_literal(error, TB_ERROR, TB_ERROR_NOT_FOUND,
                            _("This is the first of two chips, and the second is missing. Put it "
                              "beside this one, or open both together."));
    else
        g_set_error_literal(error, TB_ERROR, TB_ERROR_NOT_FOUND,
                            _("This is the second of two chips, and the first is missing. Put it "
                              "beside this one, or open both together."));
}
