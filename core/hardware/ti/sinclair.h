/* A Speak & Spell driven as in Larry Dighera's article in Computers & Electronics, where a Sinclair
 * ZX81 clocks each nibble in with 124 us each of set-up, PDC high and hold. */
#pragma once

#include "core/audio/audio.h"
#include "core/hardware/ti/bus.h"

#define TB_SINCLAIR_PHASE_US 124
#define TB_SINCLAIR_MAX_PULSES 24

/* The fields may be read. */
typedef struct {
    TbTiBus bus; /* with a trace of its own */
    GBytes *image;
    guint64 time_us;
    guint64 next_sample_us;
    GArray *samples;     /* gint16, not yet taken */
    gboolean omits_idle; /* may be set: keeps only the samples of speech */

    guint8 script[TB_SINCLAIR_MAX_PULSES];
    guint n_pulses;
    guint n_phases_done;
    guint64 next_phase_us;
    gboolean is_busy;
} TbSinclair;

/* `id` is one of the 51xx family, and `image`, which may be NULL, starts at address `origin`. */
TbSinclair *tb_sinclair_new(TbChipId id, GBytes *image, guint32 origin);
void tb_sinclair_free(TbSinclair *machine);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbSinclair, tb_sinclair_free)

/* Starts the article's SPEAK routine: Reset, five Load Address, Read Bit, Speak, and Test Talk
 * until the word ends. */
void tb_sinclair_begin_speaking(TbSinclair *machine, guint32 address, gboolean slowly);

void tb_sinclair_run(TbSinclair *machine, guint64 duration_us);

/* Runs through the routine's next pulse. While it waits for the word to end, or when there is no
 * routine, runs for one frame. */
void tb_sinclair_step(TbSinclair *machine);

/* By hand; both abandon the routine. The first holds the lines for one phase. The second gives one
 * whole pulse, and leaves CS active. */
void tb_sinclair_set_lines(TbSinclair *machine, guint8 lines);
void tb_sinclair_send(TbSinclair *machine, guint nibble);

/* The sound made since the last call. */
TbAudio *tb_sinclair_take_audio(TbSinclair *machine);
