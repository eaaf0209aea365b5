/* What a capture says: its commands, and the words that it speaks from a ROM. */
#pragma once

#include "core/formats/capture/capture.h"
#include "core/hardware/ti/bus.h"
#include "core/vocabulary/vocabulary.h"

/* `rom` may be empty, or have no image. Without its bytes, a Read and Branch cannot
 * be followed. */

/* The lines, with a TbTiEvent marked for each pulse. */
TbTrace *tb_capture_trace(const TbCapture *capture, const TbVocabulary *rom);

/* TbChange for each pulse: its time in microseconds, and its TbTiEvent. */
GArray *tb_capture_decode(const TbCapture *capture, const TbVocabulary *rom);

/* One entry for each address spoken, in the order first heard: the ROM's own where it has one,
 * and otherwise a new one named by the address. What was left out is in the remarks. */
TbVocabulary *tb_capture_map_words(const TbCapture *capture, const TbVocabulary *rom);

/* From GUINT_TO_POINTER(address) to the first entry there, which is borrowed. */
GHashTable *tb_capture_index_entries(const TbVocabulary *vocabulary);
