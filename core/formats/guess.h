/* What bare LPC bytes do not say: whether pitch has five bits or six, and which bit comes first. */
#pragma once

#include "core/formats/format.h"

/* Takes entries that hold bytes as a file gave them, and gives them their chip and bit order: the
 * user's choice, or else the best guess, with a remark. An entry for which `is_labelled` is set has
 * its coding from the file, and keeps it; `is_labelled` may be NULL. */
void tb_guess_streams(TbVocabulary *vocabulary, const guint8 *is_labelled,
                      const TbReadOptions *options);

/* Whether a TMS5220 would stop in the last byte. */
gboolean tb_guess_is_well_formed(GBytes *bytes);

/* Whether the bytes, read in some way, are one utterance from end to end. */
gboolean tb_guess_is_one_stream(GBytes *bytes);
