#include "core/lpc/encoder/search.h"

#include "core/lpc/encoder/refine.h"

#define SHORT_STRETCH_FRAMES 10 /* may end where the pitch phase starts afresh */
#define SEAM_SHIFT_FRAMES 3
#define FILTER_BITS 39
#define LONG_STRETCH_FRAMES 60 /* may end at any new filter */

/* The last passes leave the pulses where they are, so that the filters can settle around them.
 * The price falls, so that bits which one pass saves are spent by the next. */
static const TbRefinement passes[] = {
    {.n_steps = 1},
    {.n_steps = 2, .moves_pitch = TRUE},
    {.n_steps = 2, .moves_pitch = TRUE, .tries_others = TRUE, .price_share = 1},
    {.n_steps = 2, .moves_pitch = TRUE, .tries_others = TRUE, .price_share = 0.5F},
    {.n_steps = 2, .tries_others = TRUE, .price_share = 0.25F},
    {.n_steps = 2},
};

#define N_PASSES G_N_ELEMENTS(passes)

typedef struct {
    const TbAnalysis *analysis;
    TbFrame *frames;
    gsize n_frames;
    float bit_price;
    gsize spare_bits;
    TbListener listener;
    const TbJob *job;

    guint pass;
    TbMoment *moments;
    GArray *stretches; /* TbStretch */
} Search;

static gboolean
starts_stretch(const Search *search, gsize position, gsize n_before)
{
    const TbFrame *frame = &search->frames[position];

    if (!tb_frame_brings_filter(frame))
        return FALSE;

    /* The seams move from pass to pass. */
    gboolean is_fresh = frame[-1].pitch == 0 || frame->pitch == 0;
    return n_before >= (is_fresh ? SHORT_STRETCH_FRAMES : LONG_STRETCH_FRAMES) +
                           search->pass % 3 * SEAM_SHIFT_FRAMES;
}

/* Plays the frames as they stand, and cuts them into stretches on the way. */
static TbAudio *
play_and_cut(Search *search)
{
    guint frame_samples = search->analysis->frame_samples;
    TbAudio *sound = tb_audio_new(TB_LPC_RATE_HZ, search->n_frames * frame_samples);
    TbStretch *stretch = NULL;
    TbCue cue;

    tb_cue_init(&cue, search->analysis->format);
    g_array_set_size(search->stretches, 0);
    for (gsize i = 0; i <= search->n_frames; i++) {
        gint16 output[TB_MAX_FRAME_SAMPLES];
        gboolean is_stop = i == search->n_frames;

        if (i == 0 || (!is_stop && starts_stretch(search, i, stretch->n_frames))) {
            g_array_append_vals(search->stretches, &(TbStretch){cue, i}, 1);
            stretch = &g_array_index(search->stretches, TbStretch, search->stretches->len - 1);
        }
        stretch->n_frames += !is_stop;
        tb_cue_advance(&cue, is_stop ? &(TbFrame){.energy = TB_ENERGY_STOP} : &search->frames[i],
                       output);
        for (guint j = 0; i > 0 && j < frame_samples; j++)
            sound->samples[(i - 1) * frame_samples + j] = output[j];
    }
    return sound;
}

static gboolean
refine_item(guint item, gpointer data, const TbJob *job, GError **error)
{
    Search *search = data;
    TbStretch *stretch = &g_array_index(search->stretches, TbStretch, item);
    g_autoptr(TbStudio) studio =
        tb_studio_new(search->analysis, &search->listener, search->moments);

    stretch->frames = g_new(TbFrame, stretch->n_frames + TB_LOOK_AHEAD_FRAMES);
    for (gsize i = 0; i < stretch->n_frames + TB_LOOK_AHEAD_FRAMES; i++) {
        stretch->frames[i] = stretch->first + i < search->n_frames
                                 ? search->frames[stretch->first + i]
                                 : (TbFrame){.energy = TB_ENERGY_STOP};
    }
    return tb_refine_stretch(stretch, search->analysis, studio, passes[search->pass],
                             search->bit_price, job, error);
}

static void
clear_stretch(gpointer stretch)
{
    g_free(((TbStretch *)stretch)->frames);
}

/* A small surplus goes to few stretches, in shares that can buy a filter, and to others next time.
 */
static void
share_spare_bits(Search *search)
{
    guint n_stretches = search->stretches->len;
    gsize share = MAX(search->spare_bits / n_stretches, FILTER_BITS);

    for (guint i = 0; i < n_stretches; i++) {
        TbStretch *stretch =
            &g_array_index(search->stretches, TbStretch,
                           (i + search->pass * n_stretches / N_PASSES) % n_stretches);

        stretch->spare_bits = (gssize)MIN(share, search->spare_bits);
        search->spare_bits -= stretch->spare_bits;
    }
}

static gboolean
run_pass(Search *search, GError **error)
{
    g_autoptr(TbAudio) sound = play_and_cut(search);
    TbStage stage;
    guint n_passes = N_PASSES;
    const TbJob *job = tb_stage_begin(&stage, search->job, (double)search->pass / n_passes,
                                      (search->pass + 1.0) / n_passes);

    tb_hearing_adapt(search->analysis->hearing, sound, search->moments);
    share_spare_bits(search);
    if (!tb_job_run_items(job, search->stretches->len, refine_item, search, error))
        return FALSE;
    for (guint i = 0; i < search->stretches->len; i++) {
        const TbStretch *stretch = &g_array_index(search->stretches, TbStretch, i);

        memcpy(search->frames + stretch->first, stretch->frames,
               stretch->n_frames * sizeof(TbFrame));
        search->spare_bits += stretch->spare_bits;
    }
    return TRUE;
}

gboolean
tb_search_frames(const TbAnalysis *analysis, TbFrame *frames, gsize n_frames, float bit_price,
                 gsize spare_bits, const TbJob *job, GError **error)
{
    g_autofree TbMoment *moments = g_new(TbMoment, analysis->hearing->n_moments);
    g_autoptr(GArray) stretches = g_array_new(FALSE, FALSE, sizeof(TbStretch));
    Search search = {
        .analysis = analysis,
        .frames = frames,
        .n_frames = n_frames,
        .bit_price = bit_price,
        .spare_bits = spare_bits,
        .job = job,
        .moments = moments,
        .stretches = stretches,
    };

    g_array_set_clear_func(stretches, clear_stretch);
    tb_listener_init(&search.listener, analysis->hearing);
    for (; search.pass < N_PASSES; search.pass++) {
        if (!run_pass(&search, error))
            return FALSE;
    }
    return TRUE;
}
