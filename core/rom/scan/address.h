/* Speech at any address of a vocabulary's image. */
#pragma once

#include "core/lpc/edit/frames.h"
#include "core/vocabulary/vocabulary.h"

/* "0x1959", "1959h", "$1959", ">1959" and "&1959" are hexadecimal; so are bare digits when
 * `bare_is_hex` or when they hold a letter. */
gboolean tb_address_parse(const char *text, gboolean bare_is_hex, gint64 *address, GError **error);

/* "0x1959" */
char *tb_address_format(gint64 address);

/* What the chip says when it is sent to `address`: the frames from there through the next stop
 * code. A NULL name gives the address as the name. */
TbEntry *tb_entry_new_at_address(const TbVocabulary *vocabulary, TbLpcFormat format, gint64 address,
                                 const char *name, GError **error);

/* Part of an LPC entry as a word of its own. When it runs to the end from a point where a real
 * chip can start, it keeps the original bytes and has an address; otherwise it is packed anew. */
TbEntry *tb_entry_new_piece(const TbEntry *entry, TbFrameRange range, const char *name);
