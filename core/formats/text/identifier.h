/* Between the names of entries and the identifiers of C and assembly. */
#pragma once

#include "core/vocabulary/vocabulary.h"

/* The tag in which an entry keeps the identifier that Talkie's library gives it. */
#define TB_IDENTIFIER_TAG "identifier"

/* What follows the prefix that Talkie or Talkbench gives to identifiers, if there is one. */
const char *tb_identifier_get_name(const char *identifier);

/* Talkie's TI-99/4A words, which are for the TMS5200. `identifier` may be NULL. */
gboolean tb_identifier_is_ti99(const char *identifier);

/* One for each entry: valid, never a keyword, and distinct even when case is ignored. */
GStrv tb_identifiers_new(const TbVocabulary *vocabulary);

/* For what a file defines besides its words, from its name. `path` may be NULL. */
char *tb_identifier_for_file(const char *path, const char *suffix);
