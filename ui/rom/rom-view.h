/* What the map and the hex view have in common: a focusable picture of a TbRomPreview, with a
 * tooltip for the byte under the pointer. Space plays the selection. */
#pragma once

#include "ui/plot/canvas.h"
#include "ui/rom/rom-preview.h"

#define TB_TYPE_ROM_VIEW (tb_rom_view_get_type())
G_DECLARE_DERIVABLE_TYPE(TbRomView, tb_rom_view, TB, ROM_VIEW, GtkWidget)

/* None is called while there is no image. */
struct _TbRomViewClass {
    GtkWidgetClass parent_class;

    void (*draw)(TbRomView *self, const TbCanvas *canvas, const TbImage *image);
    gboolean (*locate)(TbRomView *self, double x, double y, gsize *offset);

    /* `extends` holds during a drag, and with Shift. */
    void (*point)(TbRomView *self, gsize offset, gboolean extends);
    gboolean (*press_key)(TbRomView *self, guint key, gboolean extends);
};

void tb_rom_view_set_preview(TbRomView *self, TbRomPreview *preview);
TbRomPreview *tb_rom_view_get_preview(gpointer self);

/* NULL while there is none. */
const TbImage *tb_rom_view_get_image(gpointer self);

TbColor tb_region_color(const TbPalette *palette, TbRegionKind kind);
