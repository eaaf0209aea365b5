#include "ui/plot/palette.h"

#include <math.h>

#define RGBA(hex, alpha)                                                                           \
    {                                                                                              \
        ((hex) >> 16) / 255.0, ((hex) >> 8 & 0xFF) / 255.0, ((hex)&0xFF) / 255.0, alpha            \
    }
#define RGB(hex) RGBA(hex, 1)

#define MAP_DARKEST 0.10
#define MAP_LIGHTEST 0.98
#define MAP_FIRST_HUE_DEGREES 275.0
#define MAP_HUE_TURN_DEGREES 190.0
#define MAP_LEAST_CHROMA 0.03
#define MAP_ADDED_CHROMA 0.15

static const TbPalette light_palette = {
    .background = RGB(0xFFFFFF),
    .lane = RGB(0xF6F5F4),
    .grid = RGBA(0x000000, 0.09),
    .text = RGB(0x2E2E33),
    .dim_text = RGB(0x5E5C64),
    .accent = RGB(0x1C71D8),
    .source = RGB(0x9A9996),
    .green = RGB(0x1B8553),
    .purple = RGB(0x9141AC),
    .warning = RGB(0xE66100),
    .error = RGB(0xC01C28),
    .playhead = RGB(0xE01B24),
    .formant = RGB(0x7DF9FF),
};

static const TbPalette dark_palette = {
    .background = RGB(0x1E1E1E),
    .lane = RGB(0x2A2A2C),
    .grid = RGBA(0xFFFFFF, 0.09),
    .text = RGB(0xF6F5F4),
    .dim_text = RGB(0xB0AFAC),
    .accent = RGB(0x78AEED),
    .source = RGB(0x8B8A90),
    .green = RGB(0x57E389),
    .purple = RGB(0xDC8ADD),
    .warning = RGB(0xFFA348),
    .error = RGB(0xFF6B5E),
    .playhead = RGB(0xFF7B63),
    .formant = RGB(0x7DF9FF),
};

const TbPalette *
tb_palette_get(gboolean dark)
{
    return dark ? &dark_palette : &light_palette;
}

static guint32
encode_srgb(double linear)
{
    linear = CLAMP(linear, 0, 1);
    return lround(255 *
                  (linear < 0.0031308 ? 12.92 * linear : 1.055 * pow(linear, 1 / 2.4) - 0.055));
}

/* The matrices are those that define the Oklab colour space. */
static guint32
pixel_from_oklab(double lightness, double a, double b)
{
    double l = pow(lightness + 0.3963377774 * a + 0.2158037573 * b, 3);
    double m = pow(lightness - 0.1055613458 * a - 0.0638541728 * b, 3);
    double s = pow(lightness - 0.0894841775 * a - 1.2914855480 * b, 3);

    return 0xFF000000 | encode_srgb(4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s) << 16 |
           encode_srgb(-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s) << 8 |
           encode_srgb(-0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s);
}

const guint32 *
tb_color_map(void)
{
    static guint32 map[TB_COLOR_MAP_SIZE];
    static gsize ready;

    if (g_once_init_enter(&ready)) {
        for (guint i = 0; i < TB_COLOR_MAP_SIZE; i++) {
            double level = i / (TB_COLOR_MAP_SIZE - 1.0);
            double hue =
                (MAP_FIRST_HUE_DEGREES + MAP_HUE_TURN_DEGREES * pow(level, 1.4)) * G_PI / 180;
            double chroma = MAP_LEAST_CHROMA + MAP_ADDED_CHROMA * sin(0.92 * G_PI * level);

            map[i] = pixel_from_oklab(MAP_DARKEST + (MAP_LIGHTEST - MAP_DARKEST) * level,
                                      chroma * cos(hue), chroma * sin(hue));
        }
        g_once_init_leave(&ready, 1);
    }
    return map;
}
