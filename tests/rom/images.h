/* Vocabularies and images for the tests of ROM layouts. */
#pragma once

#include "core/rom/rom.h"
#include "tests/support/support.h"

/* Random words named "WAA", "WAB" and so on, which every layout stores as they are. */
TbVocabulary *tb_test_words(const char *target, guint n_words);

/* The image, with its problems and warnings. */
TbImage *tb_test_lay_out(const char *target, const TbVocabulary *vocabulary);

/* These three must succeed. */
GBytes *tb_test_build_image(const char *target, const TbVocabulary *vocabulary);
TbVocabulary *tb_test_read_image(GBytes *image);
guint tb_test_count_failures(GBytes *image);

GBytes *tb_test_flip_bits(GBytes *image, gsize offset, guint8 mask);

/* The same names and frames, in the same order. */
void tb_test_assert_same_words(const TbVocabulary *a, const TbVocabulary *b);

/* One of the sentences contains `part`. */
void tb_test_assert_says(const GPtrArray *sentences, const char *part);
