/* A finished take, the settings that the user is trying on it, and what follows from them.
 *
 * Widgets read the fields. One that edits `settings` then calls tb_take_apply_settings(). The
 * signal "changed" follows that, a new sound, and each result that comes in from a worker. */
#pragma once

#include "core/audio/spectrum/peaks.h"
#include "core/cvsd/tap.h"
#include "core/vocabulary/take/split.h"

typedef struct {
    TbCoding coding;
    TbSplit split;
    TbCvsdTap tap;
    int space_kb; /* that the whole vocabulary should fit in */
} TbTakeSettings;

/* The kept part as it will sound, or as it sounds at the chosen stage. */
typedef struct {
    TbPeaks *peaks; /* NULL until it is ready */
    double start_s; /* in the take */
    float peak;
    gsize n_bytes; /* of all the pieces */
    char *problem; /* why there will be none, or NULL */
} TbTakePreview;

#define TB_TYPE_TAKE (tb_take_get_type())
G_DECLARE_FINAL_TYPE(TbTake, tb_take, TB, TAKE, GObject)

struct _TbTake {
    GObject parent_instance;

    TbAudio *sound; /* NULL when there is no take */
    TbTakeSettings settings;
    guint revision; /* counts the changes of those two */

    TbPeaks *peaks; /* NULL until the sound has been read */
    GArray *pieces; /* TbSpan: what becomes entries; empty until then */
    TbTakePreview preview;

    GCancellable *surveying;
    GCancellable *previewing;
};

TbTake *tb_take_new(void);

/* `sound` may be NULL. The settings stay, but for the trim's times. */
void tb_take_set_sound(TbTake *self, const TbAudio *sound);
void tb_take_apply_settings(TbTake *self);

/* From the start of the first piece to the end of the last, or where the user put the handles. */
TbSpan tb_take_get_kept_span(TbTake *self);

/* Moves the handles, which ends the automatic trim. */
void tb_take_set_kept_span(TbTake *self, TbSpan span);
