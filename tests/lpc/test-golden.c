/* The synthesizer against the output of MAME's chip models. */
#include "core/base/bytes.h"
#include "core/base/csv.h"
#include "core/base/text.h"
#include "core/lpc/render.h"
#include "core/lpc/stream.h"
#include "core/lpc/synth.h"
#include "tests/support/support.h"

enum {
    NAME,
    CHIP,
    MODE,
    STREAM,
    N_SAMPLES,
    ANALOG_CRC,
    DIGITAL_CRC,
};

typedef struct {
    const char *folder; /* NULL when the streams are in the table */
    guint n_checked;
} Vectors;

static GBytes *
render_pcm(TbLpcFormat format, GBytes *stream, TbLpcOutput output)
{
    g_autoptr(TbAudio) audio = tb_lpc_render(format, stream, output);
    guint8 *pcm = g_malloc(2 * audio->n_samples);

    for (gsize i = 0; i < audio->n_samples; i++)
        tb_put_le16(pcm + 2 * i, (gint16)(audio->samples[i] * TB_PCM16_SCALE));
    return g_bytes_new_take(pcm, 2 * audio->n_samples);
}

static GBytes *
read_part(const Vectors *vectors, const char *name, const char *suffix)
{
    g_autofree char *path = g_strconcat(vectors->folder, "/", name, suffix, NULL);

    return tb_test_read(path);
}

static gboolean
check_vector(const char *const *cells, guint n_cells, guint line, gpointer data, GError **error)
{
    Vectors *vectors = data;
    TbCoding coding = tb_coding_default();

    if (line == 1)
        return TRUE;
    g_test_message("%s", cells[NAME]);
    g_assert_true(tb_coding_set(&coding, "chip", cells[CHIP], NULL));
    if (!g_str_equal(cells[MODE], "rate0"))
        g_assert_true(tb_coding_set(&coding, "frame-rate", cells[MODE], NULL));

    g_autoptr(GBytes) stream = vectors->folder != NULL ? read_part(vectors, cells[NAME], ".lpc")
                                                       : tb_test_hex(cells[STREAM]);
    for (TbLpcOutput output = TB_LPC_ANALOG; output <= TB_LPC_DIGITAL; output++) {
        g_autoptr(GBytes) pcm = render_pcm(coding.lpc, stream, output);
        gsize n_bytes = g_bytes_get_size(pcm);

        g_assert_cmpuint(n_bytes / 2, ==, g_ascii_strtoull(cells[N_SAMPLES], NULL, 10));
        g_assert_cmphex(tb_crc32(g_bytes_get_data(pcm, NULL), n_bytes), ==,
                        g_ascii_strtoull(cells[ANALOG_CRC + output], NULL, 16));
        if (vectors->folder != NULL) {
            g_autoptr(GBytes) expected =
                read_part(vectors, cells[NAME], output == TB_LPC_ANALOG ? ".s16" : ".dig.s16");
            g_assert_true(g_bytes_equal(pcm, expected));
        }
    }
    vectors->n_checked++;
    return TRUE;
}

static guint
check_table(const char *path, const char *folder)
{
    g_autoptr(GBytes) table = tb_test_read(path);
    g_autofree char *text = tb_text_decode(table, NULL, NULL);
    Vectors vectors = {folder};

    g_assert_true(tb_csv_parse(text, ',', check_vector, &vectors, NULL));
    return vectors.n_checked;
}

static void
test_constructed_vectors(void)
{
    g_autofree char *path = tb_test_source_path("tests/lpc/constructed-vectors.csv");

    g_assert_cmpuint(check_table(path, NULL), ==, 48);
}

static void
test_all_vectors(void)
{
    g_autofree char *folder = tb_test_shared_path("lpc-golden");

    if (folder == NULL)
        return;

    g_autofree char *path = g_build_filename(folder, "MANIFEST.csv", NULL);
    g_assert_cmpuint(check_table(path, folder), ==, 65);
}

static void
check_three_ways(TbLpcFormat format)
{
    g_autoptr(GBytes) stream = tb_test_random_stream(format, 60);
    g_autoptr(GArray) frames = tb_stream_parse(format, stream);
    g_autoptr(TbAudio) whole = tb_lpc_render(format, stream, TB_LPC_DIGITAL);
    TbSynth by_frame;
    gsize time = 0;

    tb_synth_init(&by_frame, format);
    for (guint f = 0; f < frames->len; f++) {
        const TbFrame *frame = &g_array_index(frames, TbFrame, f);
        TbSynth by_sample = by_frame;
        gint16 cycle[TB_MAX_FRAME_SAMPLES];
        guint n_samples = tb_synth_play_frame(&by_frame, frame, cycle);

        g_assert_cmpuint(n_samples, ==, tb_frame_samples(frame, format));
        for (guint i = 0; i < n_samples; i++) {
            if (tb_synth_wants_frame(&by_sample))
                tb_synth_load(&by_sample, frame);
            g_assert_cmpint(tb_synth_step(&by_sample), ==, cycle[i]);
            g_assert_cmpint(whole->samples[time++] * TB_PCM16_SCALE, ==,
                            tb_synth_digital(cycle[i]));
        }
    }
    g_assert_false(by_frame.run);
}

static void
test_by_sample_by_frame_and_whole_agree(void)
{
    for (TbChipId chip = 0; chip < TB_N_CHIPS; chip++) {
        for (TbFrameRate rate = 0; rate <= TB_FRAME_RATE_SLOW; rate++) {
            if (tb_lpc_format_check((TbLpcFormat){chip, rate}, NULL))
                check_three_ways((TbLpcFormat){chip, rate});
        }
    }
}

static guint
overloads_at_energy(guint8 energy, gboolean resonant)
{
    TbLpcFormat format = {TB_CHIP_TMS5220};
    TbFrame frames[21] = {[20] = {.energy = TB_ENERGY_STOP}};
    guint flags = 0;

    for (guint i = 0; i < 20; i++) {
        frames[i] = (TbFrame){.energy = energy, .pitch = 20, .k = {16, 12, 8, 6, 7, 6, 7, 3, 3, 3}};
        if (resonant)
            memset(frames[i].k, 0, TB_LPC_ORDER);
    }

    g_autoptr(GBytes) stream = tb_stream_pack(format, frames, G_N_ELEMENTS(frames));
    g_autoptr(GBytes) overloads = tb_lpc_find_overloads(format, stream);
    g_assert_cmpuint(g_bytes_get_size(overloads), ==, 21 * TB_FRAME_SAMPLES);
    for (gsize i = 0; i < g_bytes_get_size(overloads); i++)
        flags |= ((const guint8 *)g_bytes_get_data(overloads, NULL))[i];
    return flags;
}

static void
test_overloads_are_found(void)
{
    g_assert_cmpuint(overloads_at_energy(3, FALSE), ==, 0);
    g_assert_cmpuint(overloads_at_energy(14, FALSE), ==, TB_OVERLOAD_CLIPS);
    g_assert_cmpuint(overloads_at_energy(14, TRUE), ==, TB_OVERLOAD_CLIPS | TB_OVERLOAD_WRAPS);
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/synth/constructed-vectors", test_constructed_vectors);
    g_test_add_func("/synth/all-vectors", test_all_vectors);
    g_test_add_func("/synth/three-ways-agree", test_by_sample_by_frame_and_whole_agree);
    g_test_add_func("/synth/overloads", test_overloads_are_found);
    return g_test_run();
}
