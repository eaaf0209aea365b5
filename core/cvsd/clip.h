/* Whole clips to CVSD bits and back. Bit 0 of each byte comes first. */
#pragma once

#include "core/audio/audio.h"
#include "core/audio/effort.h"
#include "core/base/job.h"
#include "core/cvsd/format.h"
#include "core/cvsd/options.h"

/* Takes sound at any rate, and keeps its timing. */
GBytes *tb_cvsd_encode(const TbAudio *source, const TbCvsdFormat *format, TbEffort effort,
                       const TbCvsdOptions *options, const TbJob *job, GError **error);

/* The rate is the whole number of hertz nearest to the bit rate, as a sound file needs. The samples
 * are interpolated, so they keep the true timing; trace.h has the value after each bit. */
TbAudio *tb_cvsd_render(const TbCvsdFormat *format, GBytes *bits);

/* What encoding so much sound gives. */
gsize tb_cvsd_count_bytes(const TbCvsdFormat *format, double seconds);

/* Fails when a clip of this length would be over the limits. */
gboolean tb_cvsd_check_length(const TbCvsdFormat *format, double seconds, GError **error);

static inline guint
tb_cvsd_get_bit(const guint8 *bytes, gsize position)
{
    return bytes[position / CHAR_BIT] >> position % CHAR_BIT & 1;
}
