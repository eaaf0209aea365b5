/* Gathers the streams that a reader finds in text, with the annotations above them. */
#pragma once

#include "core/formats/text/annotation.h"

typedef struct {
    const TbInput *input;
    const TbReadOptions *options;
    TbVocabulary *vocabulary;
    GByteArray *is_labelled; /* for each entry: its coding is known, and is not to be guessed */
    const char *unscanned;   /* the text that has not been searched for annotations */
    TbToken scanned_line;
    TbAnnotation pending; /* for the next stream; its line is 0 when there is none */
    GError *error;        /* from an annotation */
    guint n_skipped;
} TbCollector;

/* Fails when the input is not text. */
TbCollector *tb_collector_new(const TbInput *input, const TbReadOptions *options, GError **error);
void tb_collector_free(TbCollector *collector);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbCollector, tb_collector_free)

/* What bare numbers are in a form where they are `usual`, unless the user says otherwise. */
TbBareNumbers tb_collector_bare_numbers(const TbCollector *collector, TbBareNumbers usual);

/* Streams come in the order of the lines on which they start. An empty `name` is made up from the
 * file's; `chip` is NULL unless the form tells it. The entry stays the collector's. */
TbEntry *tb_collector_add(TbCollector *collector, guint line, const char *name,
                          const TbChipId *chip, GBytes *data, GError **error);

/* Whether an annotation describes the stream that would be added next, at `line`. */
gboolean tb_collector_has_annotation(TbCollector *collector, guint line);

/* Tells the user of the first few lines that were left out. */
void tb_collector_remark_skipped(TbCollector *collector, guint line);

/* Guesses what is still unknown. Fails when nothing was found. */
TbVocabulary *tb_collector_finish(TbCollector *collector, GError **error);
