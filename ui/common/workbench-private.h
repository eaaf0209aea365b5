#pragma once

#include "core/audio/devices/player.h"
#include "ui/common/workbench.h"

struct _TbWorkbench {
    GObject parent_instance;

    TbDocument *document;
    TbVocabulary *selected_in; /* the state that `selection` and `position` count in */
    GtkBitset *selection;
    guint position;
    TbEntry *entry;
    TbSpan range;

    TbPlayer *player;
    TbAudio *audio;
    GCancellable *rendering;
    TbAudio *other_audio; /* what tb_workbench_play_audio() is playing */
    gboolean entry_is_playing;
    gboolean play_when_rendered;
    gboolean silence_explained;
    gboolean loop;
    gboolean listen_to_source;
    gboolean digital;

    GQueue tasks;
};

/* workbench-sound.c */
void tb_workbench_init_sound(TbWorkbench *self);
void tb_workbench_dispose_sound(TbWorkbench *self);
void tb_workbench_render(TbWorkbench *self);

/* If the current entry is playing, takes up the present sound and settings at the same place. */
void tb_workbench_refresh_playback(TbWorkbench *self);
