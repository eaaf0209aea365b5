#include "core/lpc/edit/convert.h"
#include "core/vocabulary/speech.h"
#include "core/vocabulary/words/sentence.h"

#define WORD_GAP_FRAMES 2 /* about what a chip leaves between two Speak commands */
#define MAX_FADING_FRAMES 3
#define FADING_ENERGY 3
#define FRAME_S ((double)TB_FRAME_SAMPLES / TB_LPC_RATE_HZ)

static const TbSentencePart *
part_at(const TbSentence *sentence, guint part)
{
    return &g_array_index(sentence->parts, TbSentencePart, part);
}

static const TbEntry *
entry_at(const TbSentence *sentence, guint part)
{
    return tb_vocabulary_get(sentence->vocabulary, part_at(sentence, part)->position);
}

static const TbEntry *
find_cvsd(const TbSentence *sentence)
{
    for (guint i = 0; i < sentence->parts->len; i++) {
        if (entry_at(sentence, i)->coding.codec == TB_CODEC_CVSD)
            return entry_at(sentence, i);
    }
    return NULL;
}

static guint
gap_frames_before(const TbSentence *sentence, guint part)
{
    if (part == 0 || part_at(sentence, part)->is_joined)
        return 0;
    return WORD_GAP_FRAMES + part_at(sentence, part - 1)->pause_frames;
}

/* A stem must not die away before its ending. */
static guint
end_before_fade(const GArray *frames, guint end)
{
    while (end > 1 && tb_frames_at(frames, end - 1)->energy == TB_ENERGY_SILENCE)
        end--;
    for (guint i = 0; i < MAX_FADING_FRAMES && end > 1; i++) {
        const TbFrame *last = tb_frames_at(frames, end - 1);

        end -= last->pitch != 0 && last->energy <= FADING_ENERGY;
    }
    return end;
}

static void
append_part(GArray *joined, const TbSentence *sentence, guint part, TbLpcFormat format)
{
    const TbEntry *entry = entry_at(sentence, part);
    g_autoptr(GArray) own = tb_stream_parse(entry->coding.lpc, entry->data);
    g_autoptr(GArray) frames = tb_frames_convert(own, entry->coding.lpc, format);
    TbFrameRange range = tb_frames_clamp(frames, TB_ALL_FRAMES);

    if (part + 1 < sentence->parts->len && part_at(sentence, part + 1)->is_joined)
        range.end = end_before_fade(frames, range.end);

    /* New elements are zeros, which are silent frames. */
    g_array_set_size(joined, joined->len + gap_frames_before(sentence, part));
    g_array_append_vals(joined, frames->data, range.end);
}

static TbEntry *
join_frames(const TbSentence *sentence)
{
    g_autoptr(GArray) joined = g_array_new(FALSE, TRUE, sizeof(TbFrame));
    g_autofree char *name = g_strstrip(g_strdup(sentence->text));
    TbEntry *entry = tb_entry_new(name);

    entry->coding.lpc = entry_at(sentence, 0)->coding.lpc;
    for (guint i = 0; i < sentence->parts->len; i++)
        append_part(joined, sentence, i, entry->coding.lpc);
    tb_frames_settle(joined, entry->coding.lpc.chip);
    tb_frames_add_stop(joined);
    tb_entry_set_frames(entry, joined);
    return entry;
}

static TbAudio *
join_sounds(const TbSentence *sentence, TbLpcOutput output)
{
    g_autoptr(TbAudio) model = tb_entry_render(find_cvsd(sentence), output);
    g_autoptr(GArray) joined = g_array_new(FALSE, TRUE, sizeof(float));

    for (guint i = 0; i < sentence->parts->len; i++) {
        g_autoptr(TbAudio) own = tb_entry_render(entry_at(sentence, i), output);
        g_autoptr(TbAudio) sound = tb_audio_resample(own, model->rate_hz);
        guint gap_samples = (guint)(gap_frames_before(sentence, i) * FRAME_S * model->rate_hz);

        g_array_set_size(joined, joined->len + gap_samples);
        g_array_append_vals(joined, sound->samples, sound->n_samples);
    }

    gsize n_samples;
    float *samples = g_array_steal(joined, &n_samples);
    return tb_audio_new_take(model->rate_hz, samples, n_samples);
}

TbAudio *
tb_sentence_render(const TbSentence *sentence, TbLpcOutput output)
{
    if (find_cvsd(sentence) != NULL)
        return join_sounds(sentence, output);

    g_autoptr(TbEntry) entry = join_frames(sentence);
    return tb_entry_render(entry, output);
}

TbEntry *
tb_sentence_new_entry(const TbSentence *sentence, const TbJob *job, GError **error)
{
    const TbEntry *cvsd = find_cvsd(sentence);
    if (cvsd == NULL)
        return join_frames(sentence);

    g_autoptr(TbAudio) sound = join_sounds(sentence, TB_LPC_ANALOG);
    g_autofree char *name = g_strstrip(g_strdup(sentence->text));
    TbCoding coding = tb_coding_default();

    coding.codec = TB_CODEC_CVSD;
    coding.cvsd = cvsd->coding.cvsd;
    coding.trim.mode = TB_TRIM_NONE;
    return tb_entry_new_from_audio(name, sound, &coding, job, error);
}
