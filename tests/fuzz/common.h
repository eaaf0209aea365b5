/* What the fuzz targets share. */
#pragma once

#include "core/formats/format.h"
#include "tests/fuzz/targets.h"

/* Three short built-in words, with a note, a tag, an alias and an empty slot. */
TbVocabulary *tb_fuzz_words(void);

/* Only the first of them. */
TbVocabulary *tb_fuzz_one_word(void);

TbEntry *tb_fuzz_clip(void);

/* Those words built into a TMS5100's ROM, and read back. */
const TbVocabulary *tb_fuzz_rom(void);

/* These two must succeed. */
GBytes *tb_fuzz_save(const TbVocabulary *vocabulary, const char *format);
GBytes *tb_fuzz_build(const TbVocabulary *vocabulary, const char *layout);

GBytes *tb_fuzz_text(const char *text);

/* Checks what a reader gave: a sound vocabulary or else a message that can be shown, never both.
 * Returns whether there is a vocabulary. */
gboolean tb_fuzz_check_outcome(const TbVocabulary *vocabulary, const GError *error);

void tb_fuzz_check_same_speech(const TbVocabulary *a, const TbVocabulary *b);
