/* All that a plot shows of one entry, worked out once. It is read-only, so a worker thread may
 * make it and any thread may draw it. */
#pragma once

#include "core/audio/spectrum/peaks.h"
#include "core/cvsd/trace.h"
#include "core/lpc/edit/frames.h"
#include "core/vocabulary/entry.h"

typedef struct {
    TbPeaks *peaks;
    float peak;
    double level;   /* the typical amplitude of its loud parts */
    double delay_s; /* where its first sample belongs on the time axis */
} TbTrack;

typedef struct {
    TbEntry *entry;
    double seconds;
    TbTrack sound;
    TbTrack source; /* its `peaks` are NULL when there is none */
    gsize n_clipped;
    gsize n_wrapped;

    /* The frames of LPC, the stop frame included, or the bytes of CVSD. */
    guint n_pieces;

    /* LPC */
    GArray *frames;
    TbFramePlace *places;
    guint8 *is_cut_point;
    GArray *clips; /* TbSpan */
    GArray *wraps;

    /* CVSD */
    TbCvsdTrace *trace;
    gsize n_overloads;
} TbSubject;

/* `rendering` is what tb_entry_render() gives. */
TbSubject *tb_subject_new(TbEntry *entry, const TbAudio *rendering);
TbSubject *tb_subject_ref(const TbSubject *subject);
void tb_subject_unref(TbSubject *subject);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbSubject, tb_subject_unref)

static inline gboolean
tb_subject_is_lpc(const TbSubject *subject)
{
    return subject->frames != NULL;
}

/* When a piece starts; `n_pieces` gives the end. */
double tb_subject_time_of(const TbSubject *subject, guint piece);

/* The piece heard at a time: 0 before the start, and `n_pieces` after the end. */
guint tb_subject_piece_at(const TbSubject *subject, double time_s);

/* The pieces that a span touches; an empty range for an empty span. */
TbFrameRange tb_subject_pieces_in(const TbSubject *subject, TbSpan span);

/* "0.625 s · 25 frames · 104 bytes · peak -2.1 dB" */
char *tb_subject_describe(const TbSubject *subject);

/* To one decimal, and never a negative zero. */
double tb_subject_peak_db(const TbSubject *subject);
