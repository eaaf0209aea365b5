/* The ROM page: the vocabulary as an image for one target, and its export.
 *
 * Read-only properties, kept current even while the page is hidden:
 *   capacity  "21.4 of 26 KB"
 *   fullness  the same as a fraction, over 1 when the speech does not fit
 *
 * Actions: rom.fit, rom.verify, rom.export, and the switches rom.split and rom.msb-first. */
#pragma once

#include "ui/common/workbench.h"

#define TB_TYPE_ROM_PAGE (tb_rom_page_get_type())
G_DECLARE_FINAL_TYPE(TbRomPage, tb_rom_page, TB, ROM_PAGE, AdwBin)

GtkWidget *tb_rom_page_new(TbWorkbench *workbench);

/* What rom.export does once a file has been chosen. */
void tb_rom_page_export(TbRomPage *self, const char *path);
