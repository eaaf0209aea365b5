/* Text to speech, through flite. Every function may be called from any thread.
 *
 * Text between slashes is phones in flite's alphabet, such as "/t ax m aa1 t ow/". Among phones,
 * square brackets keep one part of what is spoken, so that an affix sounds as it does inside a
 * word: "/[ f ih1 f ] t iy0/". Either bracket may be left out. */
#pragma once

#include "core/vocabulary/entry.h"

#define TB_VOICE_TAG "voice"
#define TB_MAX_SPOKEN_CHARACTERS 2000

/* The first is the default: the voice of the built-in vocabulary. */
extern const TbChoice tb_voice_choices[];

/* `voice` is the name of a choice, or NULL for the default. Equal calls give equal samples. */
TbAudio *tb_voice_speak(const char *text, const char *voice, GError **error);

/* An encoded entry that keeps its text as `source_text`, and its voice as a tag. */
TbEntry *tb_entry_new_from_text(const char *name, const char *text, const char *voice,
                                const TbCoding *coding, const TbJob *job, GError **error);
