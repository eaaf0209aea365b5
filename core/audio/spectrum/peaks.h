/* The lowest and highest sample of any stretch of a sound, quickly however long it is. */
#pragma once

#include "core/audio/audio.h"

typedef struct {
    float low;
    float high;
} TbPeak;

typedef struct TbPeaks TbPeaks;

/* Reads the sound once, and keeps a reference to it. */
TbPeaks *tb_peaks_new(const TbAudio *audio);
void tb_peaks_free(TbPeaks *peaks);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbPeaks, tb_peaks_free)

const TbAudio *tb_peaks_get_audio(const TbPeaks *peaks);

/* Of samples `first` to `end` - 1. When there are none, `low` lies above `high`. */
TbPeak tb_peaks_between(const TbPeaks *peaks, gsize first, gsize end);
