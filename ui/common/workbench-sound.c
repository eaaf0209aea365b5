/* Rendering and playing the workbench's current entry. */
#include "ui/common/workbench-private.h"

#include "core/vocabulary/speech.h"
#include "ui/common/tasks.h"

#define INSTANT_RENDER_S 15.0 /* a shorter entry renders within one screen frame */
#define SILENT_LEAD_S 0.025
#define SKIPPED_LEAD_S 0.02 /* the rest is for the fade-in */

typedef struct {
    TbEntry *entry;
    TbLpcOutput output;
    TbAudio *audio;
} Rendering;

/* Says why it is silent once, not at every word. */
static void
explain_silence(TbWorkbench *self, const GError *error)
{
    if (error != NULL && !self->silence_explained)
        tb_workbench_tell(self, "%s", error->message);
    self->silence_explained = error != NULL;
}

static void
on_stopped(TbWorkbench *self)
{
    self->entry_is_playing = FALSE;
    g_clear_pointer(&self->other_audio, tb_audio_unref);
    g_object_notify(G_OBJECT(self), "playing");
}

/* `other_audio` is NULL when the sound is the current entry, or a stream. */
static void
note_playback(TbWorkbench *self, gboolean is_entry, const TbAudio *other_audio, const GError *error)
{
    g_clear_pointer(&self->other_audio, tb_audio_unref);
    if (other_audio != NULL && error == NULL)
        self->other_audio = tb_audio_ref(other_audio);
    self->entry_is_playing = is_entry && error == NULL;
    self->play_when_rendered = FALSE;
    explain_silence(self, error);
    g_object_notify(G_OBJECT(self), "playing");
}

/* As loud as the coded sound, since the louder of two always seems the better. */
static TbAudio *
make_source_to_compare(TbWorkbench *self)
{
    g_autoptr(TbAudio) source = tb_entry_trimmed_source(self->entry);

    return source != NULL ? tb_audio_match_loudness(source, self->audio) : NULL;
}

static void
play_entry_from(TbWorkbench *self, double from_s)
{
    g_autoptr(TbAudio) source = self->listen_to_source ? make_source_to_compare(self) : NULL;
    g_autoptr(GError) error = NULL;
    TbSpan span = self->range.end_s > self->range.start_s ? self->range : (TbSpan){0, INFINITY};

    tb_player_play(self->player, source != NULL ? source : self->audio, span, from_s, self->loop,
                   &error);
    note_playback(self, TRUE, NULL, error);
}

/* The chip's first frame is always silent, and nobody should wait for that after a key. */
static double
find_start_s(TbWorkbench *self)
{
    if (self->range.start_s > 0 && self->range.start_s < self->entry->seconds)
        return self->range.start_s;
    if (self->listen_to_source)
        return 0;

    g_autoptr(TbAudio) lead = tb_audio_slice(self->audio, 0, SILENT_LEAD_S);
    return tb_audio_peak(lead) == 0 ? SKIPPED_LEAD_S : 0;
}

void
tb_workbench_play(TbWorkbench *self)
{
    if (self->entry == NULL || tb_entry_is_empty(self->entry))
        return;
    if (self->audio == NULL)
        self->play_when_rendered = TRUE;
    else
        play_entry_from(self, find_start_s(self));
}

void
tb_workbench_play_span(TbWorkbench *self, TbSpan span)
{
    g_autoptr(GError) error = NULL;

    if (self->audio == NULL)
        return;
    tb_player_play(self->player, self->audio, span, span.start_s, FALSE, &error);
    note_playback(self, TRUE, NULL, error);
}

void
tb_workbench_refresh_playback(TbWorkbench *self)
{
    if (self->entry_is_playing && self->audio != NULL)
        play_entry_from(self, tb_player_get_position_s(self->player));
}

void
tb_workbench_play_audio(TbWorkbench *self, const TbAudio *audio, TbSpan span)
{
    g_autoptr(TbAudio) kept = tb_audio_ref(audio);
    g_autoptr(GError) error = NULL;

    /* Whoever asks for one particular sound should hear why there is none. */
    self->silence_explained = FALSE;
    tb_player_play(self->player, kept, span, span.start_s, FALSE, &error);
    note_playback(self, FALSE, kept, error);
}

void
tb_workbench_stream_audio(TbWorkbench *self, const TbAudio *piece)
{
    gboolean was_streaming =
        tb_player_is_playing(self->player) && !self->entry_is_playing && self->other_audio == NULL;
    g_autoptr(GError) error = NULL;

    /* Pieces come many times a second: too often to look for a missing device each time. */
    if (self->silence_explained)
        return;
    tb_player_stream(self->player, piece, &error);
    if (!was_streaming)
        note_playback(self, FALSE, NULL, error);
}

void
tb_workbench_stop(TbWorkbench *self)
{
    self->play_when_rendered = FALSE;
    tb_player_stop(self->player);
    g_signal_emit_by_name(self, "stopped");
}

gboolean
tb_workbench_is_playing(TbWorkbench *self)
{
    return tb_player_is_playing(self->player);
}

double
tb_workbench_get_playhead(TbWorkbench *self, const TbAudio *audio)
{
    gboolean is_heard = audio != NULL ? audio == self->other_audio : self->entry_is_playing;

    return is_heard ? tb_player_get_position_s(self->player) : -1;
}

const TbAudio *
tb_workbench_get_audio(TbWorkbench *self)
{
    return self->audio;
}

static gboolean
render_entry(gpointer data, const TbJob *job, GError **error)
{
    Rendering *rendering = data;

    rendering->audio = tb_entry_render(rendering->entry, rendering->output);
    return TRUE;
}

static void
on_rendered(gpointer owner, gpointer data, const GError *error)
{
    TbWorkbench *self = owner;
    Rendering *rendering = data;

    self->audio = g_steal_pointer(&rendering->audio);
    if (self->play_when_rendered)
        tb_workbench_play(self);
    else
        tb_workbench_refresh_playback(self);
    g_signal_emit_by_name(self, "audio-changed");
}

static void
free_rendering(gpointer data)
{
    Rendering *rendering = data;

    g_object_unref(rendering->entry);
    g_clear_pointer(&rendering->audio, tb_audio_unref);
    g_free(rendering);
}

void
tb_workbench_render(TbWorkbench *self)
{
    static const TbTaskClass task = {render_entry, on_rendered, free_rendering};
    TbLpcOutput output = self->digital ? TB_LPC_DIGITAL : TB_LPC_ANALOG;

    tb_task_cancel(&self->rendering);
    g_clear_pointer(&self->audio, tb_audio_unref);
    if (self->entry == NULL)
        return;

    if (self->entry->seconds < INSTANT_RENDER_S) {
        self->audio = tb_entry_render(self->entry, output);
        tb_workbench_refresh_playback(self);
    } else {
        Rendering *rendering = g_new(Rendering, 1);

        *rendering = (Rendering){g_object_ref(self->entry), output};
        tb_task_restart(&self->rendering, &task, self, rendering);
    }
}

void
tb_workbench_init_sound(TbWorkbench *self)
{
    self->player = tb_player_new();
    g_signal_connect_swapped(self->player, "stopped", G_CALLBACK(on_stopped), self);
    g_signal_connect_swapped(self->player, "failed", G_CALLBACK(explain_silence), self);
}

void
tb_workbench_dispose_sound(TbWorkbench *self)
{
    tb_task_cancel(&self->rendering);
    g_clear_object(&self->player);
    g_clear_pointer(&self->audio, tb_audio_unref);
    g_clear_pointer(&self->other_audio, tb_audio_unref);
}
