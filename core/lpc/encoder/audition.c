#include "core/lpc/encoder/audition.h"

#define HALF_WINDOW (TB_HEARING_WINDOW / 2)
#define MAX_MOMENTS (TB_MAX_AUDITION_SAMPLES / TB_HEARING_HOP + 2)
#define RINGING_SAMPLES 40   /* heard after the last frame has given way */
#define OVERSHOOT_COST 0.05F /* for each DAC step that is lost to clipping */

struct TbStudio {
    TbLaneWords samples[TB_HEARING_WINDOW + TB_MAX_AUDITION_SAMPLES]; /* after the cue's */
    TbLaneFloats errors[MAX_MOMENTS * TB_BANDS];
    TbLanes lanes;

    const TbAnalysis *analysis;
    const TbListener *listener;
    const TbMoment *moments;
    const TbLaneCode *code;

    TbSynth start;
    const TbFrame *frames;
    gsize first_moment;
    guint n_moments;
    guint first_window; /* where it starts in `samples` */
    guint n_samples;    /* to play */
};

void
tb_cue_init(TbCue *cue, TbLpcFormat format)
{
    *cue = (TbCue){0};
    tb_synth_init(&cue->synth, format);
}

guint
tb_cue_advance(TbCue *cue, const TbFrame *frame, gint16 *output)
{
    guint n_samples = tb_synth_play_frame(&cue->synth, frame, output);
    guint n_new = MIN(n_samples, TB_HEARING_WINDOW);
    guint n_kept = TB_HEARING_WINDOW - n_new;

    for (guint i = 0; i < n_samples; i++)
        output[i] = (gint16)((tb_synth_analog(output[i]) >> 8) * (1 << TB_DAC_SHIFT));
    memmove(cue->recent, cue->recent + n_new, n_kept * sizeof(gint16));
    memcpy(cue->recent + n_kept, output + n_samples - n_new, n_new * sizeof(gint16));
    return n_samples;
}

TbStudio *
tb_studio_new(const TbAnalysis *analysis, const TbListener *listener, const TbMoment *moments)
{
    TbStudio *studio = g_aligned_alloc(1, sizeof(TbStudio), TB_LANES_ALIGNMENT);

    studio->analysis = analysis;
    studio->listener = listener;
    studio->moments = moments;
    studio->code = tb_lane_code_get(0);
    return studio;
}

void
tb_studio_free(TbStudio *studio)
{
    g_aligned_free(studio);
}

void
tb_studio_cue(TbStudio *studio, const TbCue *cue, gsize position, const TbFrame *frames,
              guint n_heard)
{
    /* These count the source's samples, which the chip's follow by one frame. */
    gssize frame_samples = studio->analysis->frame_samples;
    gssize start = ((gssize)position - 1) * frame_samples;
    gssize span =
        MIN((n_heard + 1) * frame_samples + RINGING_SAMPLES, TB_MAX_AUDITION_SAMPLES - HALF_WINDOW);
    gsize first = MAX(start + TB_HEARING_HOP - 1, 0) / TB_HEARING_HOP;
    gsize last =
        MIN((gsize)(start + span) / TB_HEARING_HOP, studio->analysis->hearing->n_moments - 1);

    studio->start = cue->synth;
    studio->frames = frames;
    studio->first_moment = first;
    studio->n_moments = last + 1 - first;
    studio->first_window = (gssize)first * TB_HEARING_HOP - start + HALF_WINDOW;
    studio->n_samples = (gssize)last * TB_HEARING_HOP - start + HALF_WINDOW;
    for (guint i = studio->first_window; i < TB_HEARING_WINDOW; i++) {
        gint16 sample = cue->recent[i];

        for (guint lane = 0; lane < TB_LANES; lane++)
            studio->samples[i][lane] = sample;
    }
}

static void
play_variants(TbStudio *studio, const TbAudition *audition)
{
    tb_lanes_init(&studio->lanes, &studio->start);
    for (guint cycle = 0, n_played = 0; n_played < studio->n_samples; cycle++) {
        TbFrame copies[TB_LANES];
        const TbFrame *frames = copies;

        if (cycle < audition->n_varied) {
            frames = audition->variants[cycle];
        } else {
            for (guint lane = 0; lane < TB_LANES; lane++)
                copies[lane] = studio->frames[cycle];
        }
        n_played +=
            tb_lanes_play(studio->code, &studio->lanes, frames, studio->n_samples - n_played,
                          studio->samples + TB_HEARING_WINDOW + n_played);
    }
}

void
tb_studio_audition(TbStudio *studio, TbAudition *audition)
{
    play_variants(studio, audition);
    for (guint lane = 0; lane < TB_LANES; lane++)
        audition->costs[lane] = OVERSHOOT_COST * studio->lanes.overshoot[lane];
    for (guint i = 0; i < studio->n_moments; i++) {
        studio->code->listen(studio->listener,
                             studio->samples + studio->first_window + i * TB_HEARING_HOP,
                             &studio->moments[studio->first_moment + i],
                             studio->errors + i * TB_BANDS, audition->costs);
    }
}

void
tb_studio_correlate(const TbStudio *studio, TbLaneFloats *products)
{
    studio->code->correlate(studio->errors, studio->n_moments * TB_BANDS, products);
}
