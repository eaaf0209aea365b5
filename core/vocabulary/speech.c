#include "core/vocabulary/speech.h"

#include "core/base/error.h"

#include <glib/gi18n.h>

TbAudio *
tb_entry_render(const TbEntry *entry, TbLpcOutput output)
{
    if (tb_entry_is_empty(entry))
        return tb_audio_new(TB_LPC_RATE_HZ, 0);
    if (entry->coding.codec == TB_CODEC_CVSD)
        return tb_cvsd_render(&entry->coding.cvsd, entry->data);
    return tb_lpc_render(entry->coding.lpc, entry->data, output);
}

TbAudio *
tb_entry_trimmed_source(const TbEntry *entry)
{
    return entry->source != NULL ? tb_trim_apply(&entry->coding.trim, entry->source) : NULL;
}

static GBytes *
encode_audio(const TbAudio *audio, const TbCoding *coding, const TbJob *job, GError **error)
{
    if (audio->n_samples == 0) {
        g_set_error_literal(error, TB_ERROR, TB_ERROR_INVALID,
                            _("There is no sound to encode: the recording or its trim is empty"));
        return NULL;
    }
    if (coding->codec == TB_CODEC_CVSD)
        return tb_cvsd_encode(audio, &coding->cvsd, coding->effort, &coding->cvsd_options, job,
                              error);
    if (!tb_lpc_format_check(coding->lpc, error))
        return NULL;
    return tb_lpc_encode(audio, coding->lpc, coding->effort, &coding->lpc_options, job, error);
}

TbEntry *
tb_entry_encode(const TbEntry *entry, const TbCoding *coding, const TbJob *job, GError **error)
{
    if (entry->source == NULL) {
        g_set_error(error, TB_ERROR, TB_ERROR_UNSUPPORTED,
                    _("“%s” has no source recording to encode"), entry->name);
        return NULL;
    }

    g_autoptr(TbAudio) trimmed = tb_trim_apply(&coding->trim, entry->source);
    g_autoptr(GBytes) data = encode_audio(trimmed, coding, job, error);
    if (data == NULL)
        return NULL;

    TbEntry *coded = tb_entry_copy(entry);
    tb_entry_set_data(coded, coding, data);
    coded->frames_edited = FALSE;
    return coded;
}

TbEntry *
tb_entry_new_from_audio(const char *name, const TbAudio *source, const TbCoding *coding,
                        const TbJob *job, GError **error)
{
    g_autoptr(TbEntry) uncoded = tb_entry_new(name);

    tb_entry_set_source(uncoded, source, NULL, NULL);
    return tb_entry_encode(uncoded, coding, job, error);
}
