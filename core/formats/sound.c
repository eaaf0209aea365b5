#include "core/formats/sound.h"

#include "core/audio/sound-file.h"
#include "core/base/error.h"
#include "core/base/file.h"
#include "core/base/limits.h"
#include "core/formats/folder.h"
#include "core/formats/registry.h"
#include "core/vocabulary/speech.h"

#include <glib/gi18n.h>

#define PAUSE_S 0.25 /* between joined entries */
#define MPEG_SYNC_BYTE 0xFF

static TbMatch
probe(const TbInput *input)
{
    gsize n_bytes;
    const guint8 *data = g_bytes_get_data(input->bytes, &n_bytes);
    const char *path = input->path != NULL ? input->path : "";

    if (n_bytes == 0 || input->text != NULL)
        return TB_MATCH_NONE;

    /* Bare MPEG frames have no signature but some 1 bits, with which speech may start too. */
    if (data[0] == MPEG_SYNC_BYTE && !tb_file_has_suffix(path, ".mp3"))
        return TB_MATCH_NONE;
    if (tb_sound_file_probe(input->bytes))
        return TB_MATCH_CERTAIN;

    /* A damaged sound file deserves libsndfile's account of it. */
    gboolean is_riff = n_bytes >= strlen("RIFF") && memcmp(data, "RIFF", strlen("RIFF")) == 0;
    return is_riff || tb_path_is_sound(path) ? TB_MATCH_SUFFIX : TB_MATCH_NONE;
}

static TbVocabulary *
read_sound(const TbInput *input, const TbReadOptions *options, GError **error)
{
    TbCoding coding;

    if (!tb_read_options_get_coding(options, &coding, error))
        return NULL;

    g_autoptr(TbAudio) source = tb_sound_file_decode(input->bytes, error);
    if (source == NULL)
        return NULL;

    g_autofree char *name = tb_input_name(input);
    TbEntry *entry = tb_entry_new_from_audio(name, source, &coding, options->job, error);
    if (entry == NULL)
        return NULL;

    g_autofree char *file = input->path != NULL ? g_canonicalize_filename(input->path, NULL) : NULL;
    TbVocabulary *vocabulary = tb_vocabulary_new(name);
    tb_entry_set_source(entry, source, file, NULL);
    tb_vocabulary_append(vocabulary, entry);
    if (coding.codec == TB_CODEC_LPC && entry->n_frames <= 1)
        tb_vocabulary_add_remark(vocabulary, _("No speech was found"));
    return vocabulary;
}

static gboolean
check_length(const TbVocabulary *vocabulary, GError **error)
{
    double seconds = 0;

    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++)
        seconds += tb_vocabulary_get(vocabulary, i)->seconds + (i > 0 ? PAUSE_S : 0);
    if (seconds <= TB_MAX_AUDIO_SECONDS + 1)
        return TRUE;
    g_set_error(error, TB_ERROR, TB_ERROR_OVER_LIMIT,
                _("The sound is longer than the limit of %u minutes"), TB_MAX_AUDIO_SECONDS / 60);
    return FALSE;
}

/* At the highest rate among the parts, so that parts of one rate keep their samples. */
static TbAudio *
join_with_pauses(const GPtrArray *parts)
{
    g_autoptr(GArray) joined = g_array_new(FALSE, TRUE, sizeof(float));
    double rate_hz = TB_LPC_RATE_HZ;

    for (guint i = 0; i < parts->len; i++)
        rate_hz = MAX(rate_hz, ((const TbAudio *)parts->pdata[i])->rate_hz);
    for (guint i = 0; i < parts->len; i++) {
        g_autoptr(TbAudio) part = tb_audio_resample(parts->pdata[i], rate_hz);

        if (i > 0)
            g_array_set_size(joined, joined->len + (guint)(PAUSE_S * rate_hz));
        g_array_append_vals(joined, part->samples, part->n_samples);
    }

    gsize n_samples;
    float *samples = g_array_steal(joined, &n_samples);
    return tb_audio_new_take(rate_hz, samples, n_samples);
}

static GBytes *
write_wav(const TbVocabulary *vocabulary, const char *path, const TbWriteOptions *options,
          GError **error)
{
    g_autoptr(GPtrArray) parts = g_ptr_array_new_with_free_func((GDestroyNotify)tb_audio_unref);
    guint n_entries = tb_vocabulary_count(vocabulary);

    if (!check_length(vocabulary, error))
        return NULL;
    for (guint i = 0; i < n_entries; i++) {
        const TbEntry *entry = tb_vocabulary_get(vocabulary, i);

        if (!tb_job_continues(options->job, error))
            return NULL;
        if (!tb_entry_is_empty(entry))
            g_ptr_array_add(parts, tb_entry_render(entry, options->output));
        tb_job_report(options->job, (i + 1.0) / n_entries);
    }

    g_autoptr(TbAudio) sound =
        parts->len == 1 ? tb_audio_ref(parts->pdata[0]) : join_with_pauses(parts);
    return tb_sound_file_encode(sound, TB_SOUND_WAV16, error);
}

const TbFormat tb_sound_format = {
    .name = TB_SOUND_FORMAT,
    .title = N_("WAV sound"),
    .suffixes = ".wav",
    .holds_one_entry = TRUE,
    .joins_entries = TRUE,
    .probe = probe,
    .read = read_sound,
    .write = write_wav,
};
