/* Small streams, and short ways to open and compare, for the tests of formats and commands. */
#pragma once

#include "core/formats/open.h"
#include "core/formats/save.h"
#include "tests/support/support.h"

/* One voiced, repeat, unvoiced, silent and stop frame for the TMS5220; the same for the TMS5100;
 * the first with its bits reversed; and the first cut off inside its stop frame. */
#define TB_STREAM_TMS5220 "A5 28 26 C2 DD 13 E7 D2 00 C5 44 C0 03"
#define TB_STREAM_TMS5100 "A5 14 13 E1 EE 89 73 35 A0 98 08 78"
#define TB_STREAM_REVERSED "A5 14 64 43 BB C8 E7 4B 00 A3 22 03 C0"
#define TB_STREAM_CUT "A5 28 26 C2 DD 13 E7 D2 00 C5 44 C0"

/* These write a scratch file. */
void tb_test_put_hex(const char *name, const char *hex);
void tb_test_put_text(const char *name, const char *text);
void tb_test_put_sound(const char *name, const TbAudio *audio);

GBytes *tb_test_get(const char *name);

/* Opens a scratch file, which must succeed. */
TbVocabulary *tb_test_open(const char *name, const TbReadOptions *options);

/* Opens a scratch file, which must fail with this code and a message that holds `part`. */
void tb_test_refuse(const char *name, int code, const char *part);

void tb_test_save(const TbVocabulary *vocabulary, const char *name);

GBytes *tb_test_noise(gsize n_bytes, guint32 seed);

/* One remark on each line. */
char *tb_test_join_remarks(const GPtrArray *remarks);

void tb_test_assert_hex(GBytes *bytes, const char *hex);

/* The same names, codings and bytes. */
void tb_test_assert_same_speech(const TbVocabulary *a, const TbVocabulary *b);
