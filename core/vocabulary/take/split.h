/* From one take to entries: the whole of it, or a piece for each stretch between its pauses. */
#pragma once

#include "core/vocabulary/entry.h"

typedef struct {
    gboolean at_pauses;
    double min_pause_s;
} TbSplit;

extern const TbSplit tb_default_split;
extern const TbSetting tb_split_settings[];

/* How the pieces are named: by `words` in order, and then by `stem` and a number. */
typedef struct {
    const char *stem;
    const char *const *words; /* ends with NULL; may be NULL */
} TbNaming;

/* The spans (TbSpan) of `take` that become entries. Clicks between the pauses are left out. */
GArray *tb_split_find_pieces(const TbAudio *take, const TbTrim *trim, const TbSplit *split);

/* A name for each piece, ending with NULL. */
char **tb_split_name_pieces(TbNaming naming, guint n_pieces);

/* A coded TbEntry for each piece, with that part of the take as its source. */
GPtrArray *tb_split_encode(const TbAudio *take, const TbCoding *coding, const TbSplit *split,
                           TbNaming naming, const TbJob *job, GError **error);

/* A word or phrase for each line that is not blank, ending with NULL. Fails when there is none. */
char **tb_word_list_parse(const char *text, GError **error);
char **tb_word_list_load(const char *path, GError **error);
