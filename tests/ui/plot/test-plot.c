#include "core/vocabulary/speech.h"
#include "tests/support/support.h"
#include "ui/plot/plot.h"

#define WIDTH 500
#define HEIGHT 400
#define FIVE_FRAMES "A5 28 26 C2 DD 13 E7 D2 00 C5 44 C0 03"

/* Takes the entry. */
static TbSubject *
subject_new(TbEntry *entry)
{
    g_autoptr(TbAudio) audio = tb_entry_render(entry, TB_LPC_ANALOG);
    TbSubject *subject = tb_subject_new(entry, audio);

    g_object_unref(entry);
    return subject;
}

static TbSubject *
lpc_subject_new(const char *hex)
{
    g_autoptr(GBytes) data = tb_test_hex(hex);

    return subject_new(tb_entry_new_lpc("word", TB_CHIP_TMS5220, data));
}

static TbSubject *
cvsd_subject_new(guint8 byte, gsize n_bytes)
{
    g_autoptr(GBytes) data = g_bytes_new_take(memset(g_malloc(n_bytes), byte, n_bytes), n_bytes);
    TbEntry *entry = tb_entry_new("clip");

    entry->coding.codec = TB_CODEC_CVSD;
    tb_entry_set_data(entry, &entry->coding, data);
    return subject_new(entry);
}

static cairo_surface_t *
draw(const TbSubject *subject, TbSpan time, TbPlotLayout *layout)
{
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, WIDTH, HEIGHT);
    cairo_t *cr = cairo_create(image);

    *layout = tb_plot_lay_out(subject, &tb_plot_default_options, time, WIDTH, HEIGHT);
    tb_plot_draw(cr, subject, &tb_plot_default_options, layout);
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
    return image;
}

static guint32
pixel_at(cairo_surface_t *image, const TbLane *lane, double time_s, double value)
{
    const guint32 *pixels = (const guint32 *)cairo_image_surface_get_data(image);

    return pixels[(int)tb_lane_y(lane, value) * WIDTH + (int)tb_lane_x(lane, time_s)] & 0xFFFFFF;
}

static guint32
pixel_of(TbColor color)
{
    return lround(color.red * 255) << 16 | lround(color.green * 255) << 8 |
           lround(color.blue * 255);
}

static double
luminance(guint32 pixel)
{
    return 0.2126 * pow((pixel >> 16 & 0xFF) / 255.0, 2.2) +
           0.7152 * pow((pixel >> 8 & 0xFF) / 255.0, 2.2) +
           0.0722 * pow((pixel & 0xFF) / 255.0, 2.2);
}

static void
test_the_color_map_grows_lighter(void)
{
    for (guint i = 4; i < TB_COLOR_MAP_SIZE; i++)
        g_assert_cmpfloat(luminance(tb_color_map()[i]), >, luminance(tb_color_map()[i - 4]));
}

static void
test_frames_are_drawn_at_their_values(void)
{
    g_autoptr(TbSubject) subject = lpc_subject_new(FIVE_FRAMES);
    const TbPalette *palette = tb_palette_get(FALSE);
    TbPlotLayout layout;
    cairo_surface_t *image = draw(subject, (TbSpan){0, subject->seconds}, &layout);
    const TbLane *pitch = &layout.lanes[TB_LANE_PITCH];

    g_assert_cmphex(pixel_at(image, pitch, 0.022, 8000.0 / 68), ==, pixel_of(palette->accent));
    g_assert_cmphex(pixel_at(image, pitch, 0.065, 8000.0 / 68), ==, pixel_of(palette->lane));
    g_assert_cmphex(pixel_at(image, &layout.lanes[TB_LANE_ENERGY], 0.065, 6), ==,
                    pixel_of(palette->green));
    g_assert_cmpfloat(layout.lanes[TB_LANE_SOURCE].height, ==, 0);
    cairo_surface_destroy(image);
}

static void
test_source_lies_above_result(void)
{
    g_autoptr(TbAudio) vowel = tb_test_vowel(8000, 120, 0.5);
    TbCoding coding = tb_coding_default();

    coding.effort = TB_EFFORT_FAST;
    for (coding.codec = TB_CODEC_LPC; coding.codec <= TB_CODEC_CVSD; coding.codec++) {
        g_autoptr(TbSubject) subject =
            subject_new(tb_entry_new_from_audio("vowel", vowel, &coding, NULL, NULL));
        TbPlotLayout layout;
        cairo_surface_t *image = draw(subject, (TbSpan){0, 20}, &layout);

        for (TbLaneId id = TB_LANE_SOURCE; id <= TB_LANE_SPECTROGRAM; id++) {
            g_assert_cmpfloat(luminance(pixel_at(image, &layout.lanes[id], 0.25, 700)), >, 0.1);
            g_assert_cmpfloat(luminance(pixel_at(image, &layout.lanes[id], 5, 700)), <, 0.01);
        }
        cairo_surface_destroy(image);
    }
}

static void
test_pieces_and_times_agree(void)
{
    g_autoptr(TbSubject) subject = cvsd_subject_new(0xAA, 3000);

    for (guint byte = 0; byte < subject->n_pieces; byte++) {
        TbSpan span = {tb_subject_time_of(subject, byte), tb_subject_time_of(subject, byte + 1)};
        TbFrameRange range = tb_subject_pieces_in(subject, span);

        g_assert_cmpuint(range.first, ==, byte);
        g_assert_cmpuint(range.end, ==, byte + 1);
    }
}

static void
test_cvsd_faults_are_counted(void)
{
    g_autoptr(TbSubject) idle = cvsd_subject_new(0xAA, 500);
    g_autoptr(TbSubject) stuck = cvsd_subject_new(0xFF, 500);

    g_assert_cmpfloat(idle->sound.peak, <, 0.02);
    g_assert_cmpuint(idle->n_overloads + idle->n_clipped, ==, 0);
    g_assert_cmpuint(stuck->n_overloads, >, 3900);
    g_assert_cmpuint(stuck->n_clipped, >, 3000);
}

static void
test_any_data_at_any_zoom(void)
{
    g_autoptr(GBytes) stream = tb_test_random_stream((TbLpcFormat){TB_CHIP_TMS5100}, 2000);
    TbSubject *subjects[] = {
        lpc_subject_new("A5"),     lpc_subject_new("0F"),
        cvsd_subject_new(0x0F, 1), subject_new(tb_entry_new_lpc("long", TB_CHIP_TMS5100, stream)),
        cvsd_subject_new(0, 9999),
    };

    for (gsize i = 0; i < G_N_ELEMENTS(subjects); i++) {
        for (int decade = -4; decade <= 3; decade++) {
            double start_s = g_test_rand_double_range(0, 1.1 * subjects[i]->seconds);
            TbPlotLayout layout;

            cairo_surface_destroy(
                draw(subjects[i], (TbSpan){start_s, start_s + pow(10, decade)}, &layout));
        }
        tb_subject_unref(subjects[i]);
    }
}

static void
test_command(void)
{
    g_autoptr(GBytes) data = tb_test_hex(FIVE_FRAMES);
    g_autofree char *input = tb_test_write("word.lpc", data);
    g_autofree char *output = tb_test_scratch_path("word.png");
    g_autoptr(TbTestRun) backward = TB_CLI("plot", input, "--from=2", "--to=1", "-o", output);
    g_autoptr(TbTestRun) huge = TB_CLI("plot", input, "--width=99999", "-o", output);

    g_assert_cmpint(backward->status, ==, 2);
    g_assert_cmpint(huge->status, ==, 2);
    g_assert_false(g_file_test(output, G_FILE_TEST_EXISTS));

    g_autoptr(TbTestRun) run = TB_CLI("plot", input, "--index=1", "--width=640", "--height=480",
                                      "--band=narrow", "--range=40", "--dark", "-o", output);
    cairo_surface_t *image = cairo_image_surface_create_from_png(output);
    g_assert_cmpint(run->status, ==, 0);
    g_assert_cmpint(cairo_image_surface_get_width(image), ==, 640);
    g_assert_cmpint(cairo_image_surface_get_height(image), ==, 480);
    g_assert_cmphex(*(guint32 *)cairo_image_surface_get_data(image) & 0xFFFFFF, ==,
                    pixel_of(tb_palette_get(TRUE)->background));
    cairo_surface_destroy(image);
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/plot/color-map", test_the_color_map_grows_lighter);
    g_test_add_func("/plot/frames", test_frames_are_drawn_at_their_values);
    g_test_add_func("/plot/source", test_source_lies_above_result);
    g_test_add_func("/plot/pieces", test_pieces_and_times_agree);
    g_test_add_func("/plot/cvsd-faults", test_cvsd_faults_are_counted);
    g_test_add_func("/plot/any-zoom", test_any_data_at_any_zoom);
    g_test_add_func("/plot/command", test_command);
    return g_test_run();
}
