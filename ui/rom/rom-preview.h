/* What the parts of the ROM page share: the target, the image that follows the document, and the
 * bytes that stand for the workbench's selection.
 *
 * Signals, neither with arguments:
 *   changed         the target, the image or which one is shown
 *   cursor-changed  the cursor, the current word's bytes or the selected bytes */
#pragma once

#include "ui/common/workbench.h"
#include "ui/rom/byte-clock.h"

#define TB_TYPE_ROM_PREVIEW (tb_rom_preview_get_type())
G_DECLARE_FINAL_TYPE(TbRomPreview, tb_rom_preview, TB, ROM_PREVIEW, GObject)

TbRomPreview *tb_rom_preview_new(TbWorkbench *workbench);

TbWorkbench *tb_rom_preview_get_workbench(TbRomPreview *self);

/* Opening a ROM chooses its layout. */
const TbRomLayout *tb_rom_preview_get_target(TbRomPreview *self);
void tb_rom_preview_set_target(TbRomPreview *self, const TbRomLayout *target);

/* The image that was opened is shown until the first edit. */
gboolean tb_rom_preview_shows_original(TbRomPreview *self);
void tb_rom_preview_show_original(TbRomPreview *self, gboolean original);

/* While nobody looks, only the built image is kept up to date. */
void tb_rom_preview_set_watched(TbRomPreview *self, gboolean watched);

/* Each may lag behind the document, and is NULL before the first is ready. */
const TbImage *tb_rom_preview_get_built(TbRomPreview *self);
const TbImage *tb_rom_preview_get_shown(TbRomPreview *self);

/* The name of the entry that a region of speech belongs to. */
const char *tb_rom_preview_name_region(TbRomPreview *self, const TbRegion *region);

/* Of the current entry; NULL when it is not in the image, or the image has no bytes. */
const TbByteClock *tb_rom_preview_get_clock(TbRomPreview *self);

/* Where the current entry starts, or TB_NO_ADDRESS. */
gint64 tb_rom_preview_get_word_offset(TbRomPreview *self);

TbByteRange tb_rom_preview_get_selected_bytes(TbRomPreview *self);
gsize tb_rom_preview_get_cursor(TbRomPreview *self);

/* Moves the cursor, and selects the entry at `anchor` and its frames from there to the cursor. */
void tb_rom_preview_pick_bytes(TbRomPreview *self, gsize anchor, gsize cursor);

/* Moves the cursor to the start of a region, and selects its entry as a whole. */
void tb_rom_preview_pick_region(TbRomPreview *self, const TbRegion *region);

/* "0x1959 · COLOR · frame 1 of 22" */
char *tb_rom_preview_describe(TbRomPreview *self, gsize offset);

/* Translated. */
const char *tb_region_kind_name(TbRegionKind kind);
