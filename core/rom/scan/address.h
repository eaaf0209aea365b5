/* Speech at any address of a vocabulary's image. */
#pragma once

#include "core/base/address.h"
#include "core/lpc/edit/frames.h"
#include "core/vocabulary/vocabulary.h"

/* What the chip says when it is sent to `address`: the frames from there through the next stop
 * code. A NULL name gives the address as the name. */
TbEntry *tb_entry_new_at_address(const TbVocabulary *vocabulary, TbLpcFormat format, gint64 address,
                                 const char *name, GError **error);

/* Where one frame starts. */
typedef struct {
    TbFrame frame;
    double time_s;
    gsize first_bit;
    gboolean can_start; /* a real chip can: it is on a byte boundary, and borrows no filter */
    gint64 address;     /* to send the chip to; TB_NO_ADDRESS when it cannot start here */
} TbCut;

/* A TbCut for each frame of an LPC entry before its stop frame. */
GArray *tb_entry_list_cuts(const TbEntry *entry);

/* Part of an LPC entry as a word of its own. When it runs to the end from a point where a real
 * chip can start, it keeps the original bytes and has an address; otherwise it is packed anew. */
TbEntry *tb_entry_new_piece(const TbEntry *entry, TbFrameRange range, const char *name);

/* Appends copies of `words`. They keep their addresses when `vocabulary` has the same image, or has
 * none and so can take theirs. */
gboolean tb_vocabulary_keep_words(TbVocabulary *vocabulary, const TbVocabulary *words,
                                  GError **error);

/* Entries take the name of the last entry of `known` that has their address. */
void tb_vocabulary_name_by_address(TbVocabulary *vocabulary, const TbVocabulary *known);
