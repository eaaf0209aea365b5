/* The colours of plots, taken from the GNOME palette. */
#pragma once

#include <glib.h>

#define TB_COLOR_MAP_SIZE 256

typedef struct {
    double red, green, blue, alpha;
} TbColor;

typedef struct {
    TbColor background;
    TbColor lane;
    TbColor grid;
    TbColor text;
    TbColor dim_text;
    TbColor accent; /* the sound itself, and the selection */
    TbColor source; /* what went into the codec */
    TbColor green;
    TbColor purple;
    TbColor warning; /* clipping and slope overload */
    TbColor error;   /* wrapping */
    TbColor playhead;
    TbColor formant; /* stands out from every colour of the map */
} TbPalette;

const TbPalette *tb_palette_get(gboolean dark);

static inline TbColor
tb_color_fade(TbColor color, double alpha)
{
    color.alpha *= alpha;
    return color;
}

/* TB_COLOR_MAP_SIZE opaque Cairo pixels, from black through purple and orange to pale yellow.
 * Lightness rises evenly, so it reads the same in grey and to the colour-blind. */
const guint32 *tb_color_map(void);
