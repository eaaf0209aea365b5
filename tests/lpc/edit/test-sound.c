/* Edits that are judged by what the synthesizer makes of them. */
#include "core/audio/spectrum/spectrogram.h"
#include "core/lpc/edit/convert.h"
#include "core/lpc/edit/repair.h"
#include "core/lpc/edit/response.h"
#include "core/lpc/edit/values.h"
#include "core/lpc/render.h"
#include "tests/support/support.h"

#define STEADY_SPAN ((TbSpan){0.1, 0.4})

static const TbLpcFormat tms5220 = {TB_CHIP_TMS5220};

static GBytes *
pack(TbLpcFormat format, const GArray *frames)
{
    return tb_stream_pack(format, (const TbFrame *)frames->data, frames->len);
}

static GArray *
hold(TbFrame frame)
{
    GArray *frames = g_array_new(FALSE, FALSE, sizeof(TbFrame));

    for (guint i = 0; i < 20; i++)
        g_array_append_val(frames, frame);
    tb_frames_add_stop(frames);
    return frames;
}

static TbOverload
find_overloads(TbLpcFormat format, const GArray *frames)
{
    g_autoptr(GBytes) data = pack(format, frames);
    g_autoptr(GBytes) overloads = tb_lpc_find_overloads(format, data);
    const guint8 *flags = g_bytes_get_data(overloads, NULL);
    TbOverload found = 0;

    for (gsize i = 0; i < g_bytes_get_size(overloads); i++)
        found |= flags[i];
    return found;
}

/* The mean power between two frequencies while a frame is held. */
static double
band_db(TbLpcFormat format, const GArray *frames, double low_hz, double high_hz)
{
    g_autoptr(GBytes) data = pack(format, frames);
    g_autoptr(TbAudio) audio = tb_lpc_render(format, data, TB_LPC_DIGITAL);
    g_autoptr(TbSpectrogram) spectrogram =
        tb_spectrogram_new(audio, STEADY_SPAN, 16, TB_BAND_NARROW, high_hz);
    double sum = 0;

    for (gsize i = 0; i < (gsize)spectrogram->n_columns * spectrogram->n_bins; i++) {
        if ((double)(i % spectrogram->n_bins) * spectrogram->bin_hz >= low_hz)
            sum += spectrogram->power[i];
    }
    return tb_gain_to_db(sqrt(sum));
}

static void
test_formants_are_where_the_sound_is(void)
{
    TbFrame hiss = {.energy = 6, .k = {20, 30, 8, 8}};
    g_autoptr(GArray) frames = hold(hiss);
    double power[TB_RESPONSE_POINTS];
    double formants_hz[TB_MAX_FORMANTS];

    tb_frame_response(tms5220.chip, &hiss, power);
    g_assert_cmpuint(tb_response_formants(power, formants_hz), >=, 1);
    g_assert_cmpfloat(band_db(tms5220, frames, formants_hz[0] - 150, formants_hz[0] + 150), >,
                      band_db(tms5220, frames, 0, 4000) - 3);
}

static void
test_fitting_a_response_gives_its_filter(void)
{
    TbFrame frame = {.energy = 6, .pitch = 40, .k = {20, 12, 8, 8, 7, 7, 7, 4, 4, 3}};
    double power[TB_RESPONSE_POINTS];
    double k[TB_LPC_ORDER];

    tb_frame_response(tms5220.chip, &frame, power);
    tb_response_fit(power, k);
    for (guint i = 0; i < TB_LPC_ORDER; i++)
        g_assert_cmpfloat_with_epsilon(
            k[i], tb_field_value(tms5220.chip, TB_FIELD_K1 + i, frame.k[i]), 1e-3);
}

static void
test_repair_lowers_no_more_than_it_must(void)
{
    g_autoptr(GArray) frames =
        hold((TbFrame){.energy = 14, .pitch = 30, .k = {0, 29, 1, 14, 2, 14, 2, 6, 1, 6}});

    g_assert_cmpint(find_overloads(tms5220, frames), ==, TB_OVERLOAD_CLIPS | TB_OVERLOAD_WRAPS);
    tb_frames_repair_overloads(frames, tms5220, TB_ALL_FRAMES);
    g_assert_cmpint(find_overloads(tms5220, frames), ==, 0);
    g_assert_cmpuint(tb_frames_at(frames, 10)->k[1], ==, 29);

    for (guint i = 0; i + 1 < frames->len; i++)
        tb_frames_at(frames, i)->energy++;
    g_assert_cmpint(find_overloads(tms5220, frames), !=, 0);
}

static void
test_repair_cures_any_stream(void)
{
    for (guint round = 0; round < 64; round++) {
        TbLpcFormat format = {round % TB_N_CHIPS};
        g_autoptr(GBytes) data = tb_test_random_stream(format, 30);
        g_autoptr(GArray) frames = tb_stream_parse(format, data);
        guint n_frames = frames->len;

        tb_frames_repair_overloads(frames, format, TB_ALL_FRAMES);
        g_assert_cmpuint(frames->len, ==, n_frames);
        g_assert_cmpint(find_overloads(format, frames), ==, 0);
    }
}

static void
test_conversion_keeps_pitch_level_and_balance(void)
{
    TbLpcFormat from = {TB_CHIP_TMS5100};
    TbFrame vowel = {.energy = 9, .pitch = 12, .k = {10, 22, 6, 8, 7, 8, 6, 3, 3, 3}};
    g_autoptr(GArray) frames = hold(vowel);

    for (TbChipId chip = 0; chip < TB_N_CHIPS; chip++) {
        TbLpcFormat to = {chip};
        g_autoptr(GArray) converted = tb_frames_convert(frames, from, to);

        g_assert_cmpint(ABS(tb_chip_get(chip)->pitch[tb_frames_at(converted, 0)->pitch] - 66), <=,
                        2);
        g_assert_cmpfloat_with_epsilon(band_db(to, converted, 0, 1500),
                                       band_db(from, frames, 0, 1500), 3);
        g_assert_cmpfloat_with_epsilon(band_db(to, converted, 1500, 3500),
                                       band_db(from, frames, 1500, 3500), 4);
    }
}

static void
test_playable_data_is_untouched(void)
{
    g_autoptr(GBytes) data = tb_test_hex("A5 28 26 C2 DD 13 E7 D2 00 C5 44 C0 03 55");
    g_autoptr(GBytes) same = tb_lpc_make_playable(tms5220, data, TB_CHIP_TMS5220C);
    g_autoptr(GBytes) cut = g_bytes_new_from_bytes(data, 0, 12);
    g_autoptr(GBytes) whole = g_bytes_new_from_bytes(data, 0, 13);
    g_autoptr(GBytes) mended = tb_lpc_make_playable(tms5220, cut, TB_CHIP_TMS5220);

    g_assert_true(same == data);
    g_assert_true(g_bytes_equal(mended, whole));
}

static void
test_other_rates_keep_their_length(void)
{
    static const TbLpcFormat formats[] = {{TB_CHIP_TMS5100, TB_FRAME_RATE_SLOW},
                                          {TB_CHIP_TMS5220C, TB_FRAME_RATE_50},
                                          {TB_CHIP_TMS5220C, TB_FRAME_RATE_VARIABLE}};

    for (gsize i = 0; i < G_N_ELEMENTS(formats); i++) {
        g_autoptr(GBytes) data = tb_test_random_stream(formats[i], 40);
        g_autoptr(GBytes) playable = tb_lpc_make_playable(formats[i], data, TB_CHIP_TMS5220);
        TbStreamSize before =
            tb_stream_measure(formats[i], g_bytes_get_data(data, NULL), g_bytes_get_size(data));
        TbStreamSize after = tb_stream_measure(tms5220, g_bytes_get_data(playable, NULL),
                                               g_bytes_get_size(playable));

        g_assert_true(after.has_stop);
        g_assert_cmpfloat_with_epsilon((double)after.n_samples, before.n_samples,
                                       TB_MAX_FRAME_SAMPLES);
    }
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/response/formants", test_formants_are_where_the_sound_is);
    g_test_add_func("/response/fit", test_fitting_a_response_gives_its_filter);
    g_test_add_func("/repair/least", test_repair_lowers_no_more_than_it_must);
    g_test_add_func("/repair/any-stream", test_repair_cures_any_stream);
    g_test_add_func("/convert/sound", test_conversion_keeps_pitch_level_and_balance);
    g_test_add_func("/convert/untouched", test_playable_data_is_untouched);
    g_test_add_func("/convert/rates", test_other_rates_keep_their_length);
    return g_test_run();
}
