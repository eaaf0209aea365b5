/* What the three forms of CVSD file share. */
#pragma once

#include "core/formats/format.h"

extern const TbFormat tb_bare_cvsd_format;
extern const TbFormat tb_cvsd_wav_format;
extern const TbFormat tb_cvu_format;

/* A vocabulary of one clip. The user's settings and bit order go before `format` and `bit_order`;
 * when neither names an order, it is detected. */
TbVocabulary *tb_clip_file_read(const TbInput *input, GBytes *bits, const TbCvsdFormat *format,
                                TbBitOrder bit_order, const TbReadOptions *options, GError **error);

/* The same for a file with no header, whose rate is a guess unless the user gave it. */
TbVocabulary *tb_clip_file_read_bare(const TbInput *input, const TbCvsdFormat *format,
                                     const TbReadOptions *options, GError **error);

/* `entry` coded anew as CVSD in `format`: from its source, or else from its own sound. */
TbEntry *tb_clip_file_recode(const TbEntry *entry, const TbCvsdFormat *format,
                             const TbWriteOptions *options, GError **error);

/* The vocabulary's one entry, converted if it is LPC. */
TbEntry *tb_clip_file_ref_entry(const TbVocabulary *vocabulary, const TbWriteOptions *options,
                                GError **error);

/* The entry's bytes in the order that was asked for. */
GBytes *tb_clip_file_ref_bits(const TbEntry *entry, const TbWriteOptions *options);
