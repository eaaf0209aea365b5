/* SoX's unfiltered CVSD: bare bits, lowest first, for a decoder that is not quite an MC3418. */
#include "core/base/file.h"
#include "core/formats/cvsd/clip-file.h"

#include <glib/gi18n.h>

#define SUFFIX ".cvu"

static TbMatch
probe(const TbInput *input)
{
    return input->path != NULL && tb_file_has_suffix(input->path, SUFFIX) ? TB_MATCH_SUFFIX
                                                                          : TB_MATCH_NONE;
}

/* SoX is told a round rate, so a speed stands for that. A divisor still divides the card's clock.
 */
static TbCvsdFormat
adapt_to_sox(TbCvsdFormat format, gboolean has_divisor)
{
    format.model = TB_CVSD_MODEL_SOX;
    if (format.clock == tb_cvsd_default_format.clock && !has_divisor)
        format.clock = TB_CVSD_CLOCK_NOMINAL;
    return format;
}

static TbVocabulary *
read_cvu(const TbInput *input, const TbReadOptions *options, GError **error)
{
    TbCvsdFormat format =
        adapt_to_sox(tb_cvsd_default_format, tb_read_options_get(options, "divisor") != NULL);

    return tb_clip_file_read_bare(input, &format, options, error);
}

/* Coded bytes that cannot be made again are never rewritten. */
static TbEntry *
ref_entry_for_sox(TbEntry *entry, const TbWriteOptions *options, GError **error)
{
    const TbCvsdFormat *format = &entry->coding.cvsd;
    gboolean is_cvsd = entry->coding.codec == TB_CODEC_CVSD;

    if (is_cvsd && format->model == TB_CVSD_MODEL_SOX)
        return g_object_ref(entry);
    if (is_cvsd && entry->source == NULL) {
        tb_write_options_remark(options,
                                _("The bits of “%s” were made for the card’s decoder, and will "
                                  "sound rougher in SoX"),
                                entry->name);
        return g_object_ref(entry);
    }

    TbCvsdFormat adapted = adapt_to_sox(*format, format->divisor != 0);
    tb_write_options_remark(options, _("“%s” was encoded for SoX’s decoder at %.0f bits a second"),
                            entry->name, tb_cvsd_bit_rate_hz(&adapted));
    return tb_clip_file_recode(entry, &adapted, options, error);
}

static GBytes *
write_cvu(const TbVocabulary *vocabulary, const char *path, const TbWriteOptions *options,
          GError **error)
{
    g_autoptr(TbEntry) entry = ref_entry_for_sox(tb_vocabulary_get(vocabulary, 0), options, error);

    return entry != NULL ? tb_clip_file_ref_bits(entry, options) : NULL;
}

const TbFormat tb_cvu_format = {
    .name = "cvu",
    .title = N_("CVSD for SoX"),
    .suffixes = SUFFIX,
    .holds_one_entry = TRUE,
    .probe = probe,
    .read = read_cvu,
    .write = write_cvu,
};
