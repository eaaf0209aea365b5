#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/cvsd/analogue.h"
#include "core/cvsd/clip.h"
#include "core/cvsd/codec.h"
#include "core/cvsd/feed.h"
#include "core/cvsd/level.h"
#include "core/cvsd/search.h"

#include <glib/gi18n.h>

#define BLOCK_BYTES 512

gsize
tb_cvsd_count_bytes(const TbCvsdFormat *format, double seconds)
{
    return (gsize)ceil(round(seconds * tb_cvsd_bit_rate_hz(format)) / CHAR_BIT);
}

gboolean
tb_cvsd_check_length(const TbCvsdFormat *format, double seconds, GError **error)
{
    double rate_hz = tb_cvsd_bit_rate_hz(format);
    double max_seconds = MIN(TB_MAX_AUDIO_SAMPLES / rate_hz, TB_MAX_AUDIO_SECONDS);

    if (floor(seconds) <= max_seconds)
        return TRUE;
    g_set_error(error, TB_ERROR, TB_ERROR_OVER_LIMIT,
                _("At %.0f bits a second, a CVSD clip cannot last longer than %.0f seconds"),
                rate_hz, floor(max_seconds));
    return FALSE;
}

/* The filters share the codec's loop because each waits on its own last result, not on the other.
 */
static void
follow(TbCvsdFrontEnd *front, TbCvsdCodec *codec, const float *samples, gsize n_bytes,
       guint8 *bytes)
{
    TbCvsdFrontEnd local_front = *front;
    TbCvsdCodec local_codec = *codec;

    for (gsize i = 0; i < n_bytes; i++) {
        guint byte = 0;

        for (int bit = 0; bit < CHAR_BIT; bit++) {
            float input = tb_cvsd_front_end_step(&local_front, *samples++);

            byte |= tb_cvsd_encode_bit(&local_codec, input) << bit;
        }
        bytes[i] = (guint8)byte;
    }
    *front = local_front;
    *codec = local_codec;
}

GBytes *
tb_cvsd_encode(const TbAudio *source, const TbCvsdFormat *format, TbEffort effort,
               const TbCvsdOptions *options, const TbJob *job, GError **error)
{
    double rate_hz = tb_cvsd_bit_rate_hz(format);
    gsize n_bytes = tb_cvsd_count_bytes(format, tb_audio_seconds(source));

    if (!tb_cvsd_check_length(format, tb_audio_seconds(source), error))
        return NULL;

    double level = tb_cvsd_choose_level(source, format, effort, options);
    TbCvsdFrontEnd front = tb_cvsd_front_end(format, options, level, TB_CVSD_STAGE_CODEC, rate_hz);
    TbCvsdCodec codec = tb_cvsd_codec(format);
    g_autoptr(TbCvsdFeed) feed = tb_cvsd_feed_new(source->rate_hz, rate_hz);
    g_autoptr(TbCvsdSearch) search = tb_cvsd_search_new(format);
    g_autofree guint8 *bytes = g_malloc(n_bytes);

    for (gsize done = 0; done < n_bytes; done += BLOCK_BYTES) {
        gsize block_bytes = MIN(n_bytes - done, BLOCK_BYTES);
        float block[BLOCK_BYTES * CHAR_BIT];

        if (!tb_job_continues(job, error))
            return NULL;
        tb_cvsd_feed_pull(feed, source, block, block_bytes * CHAR_BIT);
        if (effort == TB_EFFORT_FAST) {
            follow(&front, &codec, block, block_bytes, bytes + done);
        } else {
            tb_cvsd_front_end_run(&front, block, block_bytes * CHAR_BIT);
            tb_cvsd_search_run(search, block, block_bytes, bytes);
        }
        tb_job_report(job, (double)(done + block_bytes) / n_bytes);
    }
    return g_bytes_new_take(g_steal_pointer(&bytes), n_bytes);
}
