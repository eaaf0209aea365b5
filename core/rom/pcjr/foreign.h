/* Card ROMs that have no Talkbench directory, such as a dump of IBM's. Its BIOS is asked for each
 * index in turn; if that gives nothing, its pointer table is looked for. */
#pragma once

#include "core/rom/layout.h"

TbVocabulary *tb_foreign_rom_read(GBytes *image, const TbJob *job, GError **error);

/* Fails only when cancelled. */
gboolean tb_foreign_rom_verify(GBytes *image, TbReport *report, const TbJob *job, GError **error);
