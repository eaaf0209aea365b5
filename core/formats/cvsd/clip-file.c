#include "core/formats/cvsd/clip-file.h"

#include "core/cvsd/bits.h"
#include "core/formats/overrides.h"
#include "core/vocabulary/speech.h"

#include <glib/gi18n.h>

static TbBitOrder
guess_bit_order(TbVocabulary *vocabulary, GBytes *bits)
{
    TbBitOrder order = tb_cvsd_detect_bit_order(bits);

    if (order == TB_BIT_ORDER_MSB_FIRST)
        tb_vocabulary_add_remark(vocabulary, "%s",
                                 _("The bits seem to run from the highest of each byte, so they "
                                   "were reversed"));
    else if (order == TB_BIT_ORDER_DETECT)
        tb_vocabulary_add_remark(vocabulary, "%s",
                                 _("The bit order does not show, so lowest bit first is a guess"));
    return order;
}

TbVocabulary *
tb_clip_file_read(const TbInput *input, GBytes *bits, const TbCvsdFormat *format,
                  TbBitOrder bit_order, const TbReadOptions *options, GError **error)
{
    g_autofree char *name = tb_input_name(input);
    g_autoptr(TbVocabulary) vocabulary = tb_vocabulary_new(name);
    TbEntry *entry = tb_entry_new(name);
    TbCoding coding = tb_coding_default();

    if (options->bit_order != TB_BIT_ORDER_DETECT)
        bit_order = options->bit_order;
    if (bit_order == TB_BIT_ORDER_DETECT)
        bit_order = guess_bit_order(vocabulary, bits);

    g_autoptr(GBytes) ordered =
        bit_order == TB_BIT_ORDER_MSB_FIRST ? tb_bytes_reverse_bits(bits) : g_bytes_ref(bits);
    coding.codec = TB_CODEC_CVSD;
    coding.cvsd = *format;
    tb_entry_set_data(entry, &coding, ordered);
    tb_vocabulary_append(vocabulary, entry);

    if (!tb_apply_overrides(vocabulary, options->settings, error) ||
        !tb_cvsd_check_length(&entry->coding.cvsd, entry->seconds, error))
        return NULL;
    return g_steal_pointer(&vocabulary);
}

TbVocabulary *
tb_clip_file_read_bare(const TbInput *input, const TbCvsdFormat *format,
                       const TbReadOptions *options, GError **error)
{
    TbVocabulary *vocabulary =
        tb_clip_file_read(input, input->bytes, format, TB_BIT_ORDER_DETECT, options, error);

    if (vocabulary != NULL && tb_read_options_get(options, "speed") == NULL &&
        tb_read_options_get(options, "divisor") == NULL)
        tb_vocabulary_add_remark(vocabulary,
                                 _("The file does not give its bit rate, so speed %d is a guess"),
                                 format->speed);
    return vocabulary;
}

TbEntry *
tb_clip_file_recode(const TbEntry *entry, const TbCvsdFormat *format, const TbWriteOptions *options,
                    GError **error)
{
    TbCoding coding = entry->coding;

    coding.codec = TB_CODEC_CVSD;
    coding.cvsd = *format;
    if (entry->source != NULL && !entry->frames_edited)
        return tb_entry_encode(entry, &coding, options->job, error);

    g_autoptr(TbAudio) sound = tb_entry_render(entry, options->output);
    coding.trim = (TbTrim){TB_TRIM_NONE};
    return tb_entry_new_from_audio(entry->name, sound, &coding, options->job, error);
}

TbEntry *
tb_clip_file_ref_entry(const TbVocabulary *vocabulary, const TbWriteOptions *options,
                       GError **error)
{
    TbEntry *entry = tb_vocabulary_get(vocabulary, 0);

    if (entry->coding.codec == TB_CODEC_CVSD)
        return g_object_ref(entry);
    tb_write_options_remark(options, _("“%s” was converted from LPC to CVSD at %.0f bits a second"),
                            entry->name, tb_cvsd_bit_rate_hz(&entry->coding.cvsd));
    return tb_clip_file_recode(entry, &entry->coding.cvsd, options, error);
}

GBytes *
tb_clip_file_ref_bits(const TbEntry *entry, const TbWriteOptions *options)
{
    if (options->bit_order == TB_BIT_ORDER_MSB_FIRST)
        return tb_bytes_reverse_bits(entry->data);
    return g_bytes_ref(entry->data);
}
