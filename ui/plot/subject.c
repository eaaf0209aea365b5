#include "ui/plot/subject.h"

#include "core/vocabulary/speech.h"

#include <glib/gi18n.h>

#define ROUNDING_S 1e-8 /* far below one bit, and far above the error in any sum of times */
#define FAINTEST_LEVEL 1e-3
#define SEPARATOR " · "

static TbTrack
measure_track(const TbAudio *audio)
{
    TbTrack track = {tb_peaks_new(audio)};
    TbPeak peak = tb_peaks_between(track.peaks, 0, audio->n_samples);
    double squares = 0;
    double fourth_powers = 0;

    /* Weighting each square by itself leaves the pauses out of the mean. */
    for (gsize i = 0; i < audio->n_samples; i++) {
        double square = audio->samples[i] * audio->samples[i];

        squares += square;
        fourth_powers += square * square;
    }
    track.peak = MAX(0, MAX(peak.high, -peak.low));
    track.level = MAX(squares > 0 ? sqrt(fourth_powers / squares) : 0, FAINTEST_LEVEL);
    return track;
}

static GArray *
find_runs(GBytes *overloads, TbOverload kind, gsize *n_marked)
{
    GArray *runs = g_array_new(FALSE, FALSE, sizeof(TbSpan));
    gsize n_samples;
    const guint8 *flags = g_bytes_get_data(overloads, &n_samples);

    for (gsize i = 0; i < n_samples; i++) {
        if ((flags[i] & kind) == 0)
            continue;
        if (i == 0 || (flags[i - 1] & kind) == 0)
            g_array_append_vals(runs, &(TbSpan){(i - 0.5) / TB_LPC_RATE_HZ}, 1);
        g_array_index(runs, TbSpan, runs->len - 1).end_s = (i + 0.5) / TB_LPC_RATE_HZ;
        ++*n_marked;
    }
    return runs;
}

static void
analyse_lpc(TbSubject *subject)
{
    const TbEntry *entry = subject->entry;
    TbLpcFormat format = entry->coding.lpc;
    g_autoptr(GBytes) overloads = tb_lpc_find_overloads(format, entry->data);

    subject->frames = tb_stream_parse(format, entry->data);
    subject->n_pieces = subject->frames->len;
    subject->places =
        tb_stream_locate(format, (const TbFrame *)subject->frames->data, subject->n_pieces);
    subject->is_cut_point = tb_frames_find_cut_points(subject->frames, subject->places);
    subject->clips = find_runs(overloads, TB_OVERLOAD_CLIPS, &subject->n_clipped);
    subject->wraps = find_runs(overloads, TB_OVERLOAD_WRAPS, &subject->n_wrapped);

    /* The chip reaches a frame's values one cycle after it fetches them. */
    subject->source.delay_s = tb_subject_time_of(subject, 1);
}

static void
analyse_cvsd(TbSubject *subject, const TbAudio *source)
{
    const TbEntry *entry = subject->entry;
    const TbCoding *coding = &entry->coding;

    if (source != NULL && !entry->frames_edited)
        subject->trace = tb_cvsd_trace_new_with_source(&coding->cvsd, entry->data, source,
                                                       coding->effort, &coding->cvsd_options);
    else
        subject->trace = tb_cvsd_trace_new(&coding->cvsd, entry->data);

    TbCvsdSummary summary = tb_cvsd_trace_summarise(subject->trace, 0, G_MAXSIZE);
    subject->n_pieces = entry->n_bytes;
    subject->n_clipped = summary.n_clipped;
    subject->n_overloads = summary.n_overloads;
}

TbSubject *
tb_subject_new(TbEntry *entry, const TbAudio *rendering)
{
    TbSubject *subject = g_atomic_rc_box_new0(TbSubject);
    g_autoptr(TbAudio) source = tb_entry_trimmed_source(entry);

    subject->entry = g_object_ref(entry);
    subject->seconds = MAX(tb_audio_seconds(rendering), entry->seconds);
    subject->sound = measure_track(rendering);
    if (source != NULL)
        subject->source = measure_track(source);
    if (entry->coding.codec == TB_CODEC_LPC)
        analyse_lpc(subject);
    else
        analyse_cvsd(subject, source);
    return subject;
}

TbSubject *
tb_subject_ref(const TbSubject *subject)
{
    return g_atomic_rc_box_acquire((TbSubject *)subject);
}

static void
clear_subject(gpointer data)
{
    TbSubject *subject = data;

    g_object_unref(subject->entry);
    tb_peaks_free(subject->sound.peaks);
    g_clear_pointer(&subject->source.peaks, tb_peaks_free);
    g_clear_pointer(&subject->frames, g_array_unref);
    g_free(subject->places);
    g_free(subject->is_cut_point);
    g_clear_pointer(&subject->clips, g_array_unref);
    g_clear_pointer(&subject->wraps, g_array_unref);
    g_clear_pointer(&subject->trace, tb_cvsd_trace_free);
}

void
tb_subject_unref(TbSubject *subject)
{
    g_atomic_rc_box_release_full(subject, clear_subject);
}

double
tb_subject_time_of(const TbSubject *subject, guint piece)
{
    piece = MIN(piece, subject->n_pieces);
    if (tb_subject_is_lpc(subject))
        return (double)subject->places[piece].first_sample / TB_LPC_RATE_HZ;
    return piece * (CHAR_BIT / tb_cvsd_bit_rate_hz(&subject->entry->coding.cvsd));
}

guint
tb_subject_piece_at(const TbSubject *subject, double time_s)
{
    guint low = 0;
    guint high = subject->n_pieces;

    while (low < high) {
        guint middle = low + (high - low + 1) / 2;

        if (tb_subject_time_of(subject, middle) <= time_s + ROUNDING_S)
            low = middle;
        else
            high = middle - 1;
    }
    return low;
}

TbFrameRange
tb_subject_pieces_in(const TbSubject *subject, TbSpan span)
{
    guint first = tb_subject_piece_at(subject, span.start_s);

    if (span.end_s <= span.start_s + 2 * ROUNDING_S)
        return (TbFrameRange){first, first};

    guint last = tb_subject_piece_at(subject, span.end_s - 2 * ROUNDING_S);
    return (TbFrameRange){first, MIN(last + 1, subject->n_pieces)};
}

double
tb_subject_peak_db(const TbSubject *subject)
{
    double tenths = round(tb_gain_to_db(subject->sound.peak) * 10);

    return tenths == 0 ? 0 : tenths / 10;
}

char *
tb_subject_describe(const TbSubject *subject)
{
    const TbEntry *entry = subject->entry;
    guint n_bytes = entry->n_bytes;
    GString *text = g_string_new(NULL);

    g_string_append_printf(text, "%.3f s" SEPARATOR, entry->seconds);
    if (tb_subject_is_lpc(subject))
        g_string_append_printf(text, ngettext("%u frame", "%u frames", subject->n_pieces),
                               subject->n_pieces);
    else
        g_string_append_printf(text, _("%.0f bit/s"), tb_cvsd_bit_rate_hz(&entry->coding.cvsd));
    g_string_append(text, SEPARATOR);
    g_string_append_printf(text, ngettext("%u byte", "%u bytes", n_bytes), n_bytes);
    if (subject->sound.peak > 0) {
        g_string_append(text, SEPARATOR);
        g_string_append_printf(text, _("peak %.1f dB"), tb_subject_peak_db(subject));
    }
    return g_string_free(text, FALSE);
}
