#include "ui/record/take.h"

#include "core/vocabulary/speech.h"
#include "ui/common/tasks.h"

#define DEFAULT_SPACE_KB 64   /* the most that one call of the BIOS plays */
#define MAX_BEST_PREVIEW_S 30 /* a longer take is previewed with the fast encoder */

/* What a worker is given, and what it makes. */
typedef struct {
    TbAudio *sound;
    TbTakeSettings settings;
    TbSpan span;
    gboolean needs_peaks;

    TbPeaks *peaks;
    GArray *pieces;
    float peak;
    gsize n_bytes;
} Work;

G_DEFINE_FINAL_TYPE(TbTake, tb_take, G_TYPE_OBJECT)

static guint changed_signal;

static Work *
work_new(TbTake *self)
{
    Work *work = g_new(Work, 1);

    *work = (Work){tb_audio_ref(self->sound), self->settings, tb_take_get_kept_span(self),
                   self->peaks == NULL};
    return work;
}

static void
free_work(gpointer data)
{
    Work *work = data;

    tb_audio_unref(work->sound);
    g_clear_pointer(&work->peaks, tb_peaks_free);
    g_clear_pointer(&work->pieces, g_array_unref);
    g_free(work);
}

static TbAudio *
render_cvsd(Work *work, const TbCoding *coding, const TbJob *job, GError **error)
{
    g_autoptr(TbAudio) trimmed = tb_trim_apply(&coding->trim, work->sound);

    work->n_bytes = tb_cvsd_count_bytes(&coding->cvsd, tb_audio_seconds(trimmed));
    return tb_cvsd_render_tap(work->settings.tap, trimmed, &coding->cvsd, coding->effort,
                              &coding->cvsd_options, job, error);
}

static TbAudio *
render_lpc(Work *work, const TbCoding *coding, const TbJob *job, GError **error)
{
    g_autoptr(TbEntry) entry = tb_entry_new_from_audio("", work->sound, coding, job, error);

    if (entry == NULL)
        return NULL;
    work->n_bytes = entry->n_bytes;
    return tb_entry_render(entry, TB_LPC_ANALOG);
}

static gboolean
make_preview(gpointer data, const TbJob *job, GError **error)
{
    Work *work = data;
    TbCoding coding = work->settings.coding;

    coding.trim.mode = TB_TRIM_NONE;
    coding.trim.start_s = work->span.start_s;
    coding.trim.end_s = work->span.end_s;
    if (work->span.end_s - work->span.start_s > MAX_BEST_PREVIEW_S)
        coding.effort = TB_EFFORT_FAST;

    g_autoptr(TbAudio) sound =
        (coding.codec == TB_CODEC_CVSD ? render_cvsd : render_lpc)(work, &coding, job, error);
    if (sound == NULL)
        return FALSE;
    work->peaks = tb_peaks_new(sound);

    TbPeak peak = tb_peaks_between(work->peaks, 0, sound->n_samples);
    work->peak = fmaxf(fmaxf(peak.high, -peak.low), 0);
    return TRUE;
}

/* The preview holds the pauses too. They cost CVSD as much as speech does, and LPC next to nothing.
 */
static gsize
count_bytes_of_pieces(TbTake *self, gsize n_previewed_bytes)
{
    const TbCoding *coding = &self->settings.coding;
    gsize n_bytes = 0;

    if (coding->codec == TB_CODEC_LPC || !self->settings.split.at_pauses)
        return n_previewed_bytes;
    for (guint i = 0; i < self->pieces->len; i++) {
        TbSpan piece = g_array_index(self->pieces, TbSpan, i);

        n_bytes += tb_cvsd_count_bytes(&coding->cvsd, piece.end_s - piece.start_s);
    }
    return n_bytes;
}

static void
on_previewed(gpointer owner, gpointer data, const GError *error)
{
    TbTake *self = owner;
    Work *work = data;

    self->preview = (TbTakePreview){
        .peaks = g_steal_pointer(&work->peaks),
        .start_s = work->span.start_s,
        .peak = work->peak,
        .n_bytes = count_bytes_of_pieces(self, work->n_bytes),
        .problem = error != NULL ? g_strdup(error->message) : NULL,
    };
    g_signal_emit(self, changed_signal, 0);
}

static gboolean
survey(gpointer data, const TbJob *job, GError **error)
{
    Work *work = data;

    if (work->needs_peaks)
        work->peaks = tb_peaks_new(work->sound);
    work->pieces =
        tb_split_find_pieces(work->sound, &work->settings.coding.trim, &work->settings.split);
    return TRUE;
}

static void
on_surveyed(gpointer owner, gpointer data, const GError *error)
{
    static const TbTaskClass task = {make_preview, on_previewed, free_work};
    TbTake *self = owner;
    Work *work = data;

    if (work->needs_peaks)
        self->peaks = g_steal_pointer(&work->peaks);
    g_array_unref(self->pieces);
    self->pieces = g_steal_pointer(&work->pieces);
    tb_task_restart(&self->previewing, &task, self, work_new(self));
    g_signal_emit(self, changed_signal, 0);
}

/* The old preview goes before the new one is made, since a long take's is large. */
static void
drop_preview(TbTake *self)
{
    tb_task_cancel(&self->surveying);
    tb_task_cancel(&self->previewing);
    g_clear_pointer(&self->preview.peaks, tb_peaks_free);
    g_clear_pointer(&self->preview.problem, g_free);
}

void
tb_take_apply_settings(TbTake *self)
{
    static const TbTaskClass task = {survey, on_surveyed, free_work};

    self->revision++;
    drop_preview(self);
    if (self->sound != NULL)
        tb_task_restart(&self->surveying, &task, self, work_new(self));
    g_signal_emit(self, changed_signal, 0);
}

void
tb_take_set_sound(TbTake *self, const TbAudio *sound)
{
    g_autoptr(TbAudio) old G_GNUC_UNUSED = self->sound;

    self->sound = sound != NULL ? tb_audio_ref(sound) : NULL;
    g_clear_pointer(&self->peaks, tb_peaks_free);
    g_array_set_size(self->pieces, 0);

    TbTrim *trim = &self->settings.coding.trim;
    if (trim->start_s > 0 || trim->end_s > 0)
        trim->mode = TB_TRIM_SILENCE;
    trim->start_s = trim->end_s = 0;
    tb_take_apply_settings(self);
}

TbSpan
tb_take_get_kept_span(TbTake *self)
{
    TbTrim limits = self->settings.coding.trim;

    if (limits.mode == TB_TRIM_SILENCE && self->pieces->len > 0)
        return (TbSpan){g_array_index(self->pieces, TbSpan, 0).start_s,
                        g_array_index(self->pieces, TbSpan, self->pieces->len - 1).end_s};
    limits.mode = TB_TRIM_NONE;
    return tb_trim_span(&limits, self->sound);
}

void
tb_take_set_kept_span(TbTake *self, TbSpan span)
{
    TbTrim *trim = &self->settings.coding.trim;

    trim->mode = TB_TRIM_NONE;
    trim->start_s = span.start_s;
    trim->end_s = span.end_s;
    tb_take_apply_settings(self);
}

static void
tb_take_finalize(GObject *object)
{
    TbTake *self = TB_TAKE(object);

    drop_preview(self);
    g_clear_pointer(&self->peaks, tb_peaks_free);
    g_clear_pointer(&self->sound, tb_audio_unref);
    g_array_unref(self->pieces);
    G_OBJECT_CLASS(tb_take_parent_class)->finalize(object);
}

static void
tb_take_class_init(TbTakeClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = tb_take_finalize;
    changed_signal = g_signal_new("changed", TB_TYPE_TAKE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 0);
}

static void
tb_take_init(TbTake *self)
{
    self->settings = (TbTakeSettings){
        tb_coding_default(), tb_default_split, {TB_CVSD_STAGE_OUTPUT_FILTER}, DEFAULT_SPACE_KB};
    self->settings.coding.codec = TB_CODEC_CVSD;
    self->pieces = g_array_new(FALSE, FALSE, sizeof(TbSpan));
}

TbTake *
tb_take_new(void)
{
    return g_object_new(TB_TYPE_TAKE, NULL);
}
