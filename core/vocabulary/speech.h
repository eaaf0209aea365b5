/* Between entries and sound, whichever the codec. */
#pragma once

#include "core/lpc/render.h"
#include "core/vocabulary/entry.h"

/* `output` matters only to LPC. An empty slot gives no samples. */
TbAudio *tb_entry_render(const TbEntry *entry, TbLpcOutput output);

/* The source as the encoder met it, on the time axis of the rendering; NULL when there is none. */
TbAudio *tb_entry_trimmed_source(const TbEntry *entry);

/* A copy of `entry` with its source coded anew. */
TbEntry *tb_entry_encode(const TbEntry *entry, const TbCoding *coding, const TbJob *job,
                         GError **error);

TbEntry *tb_entry_new_from_audio(const char *name, const TbAudio *source, const TbCoding *coding,
                                 const TbJob *job, GError **error);
