#include "core/formats/text/export.h"

#include "core/formats/text/annotation.h"
#include "core/formats/to-chip.h"
#include "core/lpc/edit/convert.h"

#include <glib/gi18n.h>

void
tb_export_annotation(GString *text, const char *comment, const TbEntry *entry,
                     const char *name_as_read, const TbWriteOptions *options)
{
    g_autofree char *annotation = tb_annotation_format(entry, name_as_read, options->bit_order);

    if (annotation != NULL)
        g_string_append_printf(text, "%s %s\n", comment, annotation);
}

void
tb_export_bytes(GString *text, const TbEntry *entry, const TbByteStyle *style,
                const TbWriteOptions *options)
{
    static const char digits[] = "0123456789ABCDEF";
    gboolean reverses = options->bit_order == TB_BIT_ORDER_MSB_FIRST;
    gsize n_bytes;
    const guint8 *data = g_bytes_get_data(entry->data, &n_bytes);

    for (gsize i = 0; i < n_bytes; i++) {
        guint8 byte = reverses ? tb_reverse_bits(data[i]) : data[i];
        gboolean starts_line = i % style->bytes_per_line == 0;

        if (i > 0)
            g_string_append(text, starts_line ? style->line_break : style->separator);
        if (starts_line)
            g_string_append(text, style->line_start);
        g_string_append(text, style->byte_prefix);
        g_string_append_c(text, digits[byte >> 4]);
        g_string_append_c(text, digits[byte & 0xF]);
    }
}

TbVocabulary *
tb_export_for_tms5220(const TbVocabulary *vocabulary, gboolean (*is_exempt)(const TbEntry *entry),
                      const TbWriteOptions *options, GError **error)
{
    g_autoptr(TbVocabulary) playable = tb_vocabulary_new(vocabulary->title);
    guint n_converted = 0;
    guint n_stopped = 0;

    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        const TbEntry *entry = tb_vocabulary_get(vocabulary, i);
        TbLpcFormat format = entry->coding.lpc;
        TbChipId chip = is_exempt != NULL && is_exempt(entry) ? format.chip : TB_CHIP_TMS5220;

        if (!tb_entry_check_lpc(entry, error) || !tb_job_continues(options->job, error))
            return NULL;
        n_converted +=
            !tb_entry_is_empty(entry) && !tb_lpc_formats_match(format, (TbLpcFormat){chip});
        n_stopped += entry->lacks_stop;
        tb_vocabulary_append(playable, tb_entry_convert_to_chip(entry, chip));
    }
    if (n_converted > 0)
        tb_write_options_remark(options,
                                ngettext("%u entry was converted to the TMS5220’s tables",
                                         "%u entries were converted to the TMS5220’s tables",
                                         n_converted),
                                n_converted);
    if (n_stopped > 0)
        tb_write_options_remark(options,
                                ngettext("%u entry was given the stop frame that it lacked",
                                         "%u entries were given the stop frame that they lacked",
                                         n_stopped),
                                n_stopped);
    return g_steal_pointer(&playable);
}
