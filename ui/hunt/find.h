/* One row of the Hunt page: a candidate, or a word of a word map, as the user has adjusted it.
 * Its properties are for the list's cells: "name", "address", "offset", "length", "likeness" and
 * "has-pointer". */
#pragma once

#include "core/rom/scan/scan.h"

#define TB_TYPE_FIND (tb_find_get_type())
G_DECLARE_FINAL_TYPE(TbFind, tb_find, TB, FIND, GObject)

/* `candidate` is NULL for a word that no scan has judged. */
TbFind *tb_find_new(TbEntry *entry, const TbCandidate *candidate);

TbEntry *tb_find_get_entry(TbFind *self);

/* At another address the entry is judged anew. */
void tb_find_set_entry(TbFind *self, TbEntry *entry);
