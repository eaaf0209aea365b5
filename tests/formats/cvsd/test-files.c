#include "core/base/error.h"
#include "core/formats/open.h"
#include "core/formats/save.h"
#include "tests/cvsd/measure.h"
#include "tests/support/support.h"

/* 19200 bit/s, 24 samples in a padded block, as another program would write it. */
#define FOREIGN_WAV                                                                                \
    "52 49 46 46 3A 00 00 00 57 41 56 45 66 6D 74 20 12 00 00 00 05 00 01 00 00 4B 00 00 "         \
    "60 09 00 00 00 08 01 00 00 00 66 61 63 74 04 00 00 00 18 00 00 00 "                           \
    "64 61 74 61 08 00 00 00 0F 33 55 AA AA AA AA AA"
#define CHANNELS_OFFSET 22
#define RATE_OFFSET 24

static void
succeed(TbTestRun *run)
{
    if (run->status != 0)
        g_error("%s", run->messages);
    tb_test_run_free(run);
}

#define SOX(...) succeed(tb_test_run((const char *const[]){"sox", __VA_ARGS__, NULL}))

static TbVocabulary *
make_clip(const TbCvsdFormat *format)
{
    g_autoptr(TbAudio) vowel = tb_test_vowel(8000, 110, 0.4);
    g_autoptr(GBytes) bits = tb_test_cvsd_encode(vowel, format, TB_EFFORT_FAST);
    TbVocabulary *vocabulary = tb_vocabulary_new("clip");
    TbEntry *entry = tb_entry_new("clip");
    TbCoding coding = tb_coding_default();

    coding.codec = TB_CODEC_CVSD;
    coding.cvsd = *format;
    tb_entry_set_data(entry, &coding, bits);
    tb_vocabulary_append(vocabulary, entry);
    return vocabulary;
}

static void
test_bare_bits_in_either_order(void)
{
    g_autoptr(TbVocabulary) clip = make_clip(&tb_cvsd_default_format);
    GBytes *bits = tb_vocabulary_get(clip, 0)->data;
    TbWriteOptions reversing = {.bit_order = TB_BIT_ORDER_MSB_FIRST};
    TbReadOptions as_given = {.bit_order = TB_BIT_ORDER_LSB_FIRST};
    g_autoptr(GBytes) plain = tb_save_bytes(clip, "a.cvsd", NULL, NULL);
    g_autoptr(GBytes) for_sox = tb_save_bytes(clip, "a.cvu", NULL, NULL);
    g_autoptr(GBytes) reversed = tb_save_bytes(clip, "a.cvsd", &reversing, NULL);
    g_autoptr(TbVocabulary) detected = tb_open_bytes("a.cvsd", reversed, NULL, NULL);
    g_autoptr(TbVocabulary) forced = tb_open_bytes("a.cvsd", reversed, &as_given, NULL);

    g_assert_true(g_bytes_equal(plain, bits));
    g_assert_true(g_bytes_equal(for_sox, bits));
    g_assert_true(g_bytes_equal(tb_vocabulary_get(detected, 0)->data, bits));
    tb_assert_contains((char *)detected->remarks->pdata[0], "reversed");
    tb_assert_contains((char *)detected->remarks->pdata[1], "speed 3 is a guess");
    g_assert_true(g_bytes_equal(tb_vocabulary_get(forced, 0)->data, reversed));
}

static void
test_wav_keeps_the_model(void)
{
    TbCvsdFormat formats[] = {tb_cvsd_default_format,
                              {TB_CVSD_CLOCK_PS2, 0, 173, TB_CVSD_MODEL_MC3417, 2.5, 6, 0.7, 3000}};
    static const guint32 header_rates_hz[] = {28800, 23121};

    for (gsize i = 0; i < G_N_ELEMENTS(formats); i++) {
        TbWriteOptions options = {"cvsd-wav",
                                  i == 0 ? TB_BIT_ORDER_DETECT : TB_BIT_ORDER_MSB_FIRST};
        g_autoptr(TbVocabulary) clip = make_clip(&formats[i]);
        g_autoptr(GBytes) file = tb_save_bytes(clip, "a.wav", &options, NULL);
        g_autoptr(TbVocabulary) read = tb_open_bytes("renamed.bin", file, NULL, NULL);
        const TbEntry *before = tb_vocabulary_get(clip, 0);
        const TbEntry *after = tb_vocabulary_get(read, 0);
        const guint8 *bytes = g_bytes_get_data(file, NULL);

        g_assert_cmpuint(tb_get_le32(bytes + 4), ==, g_bytes_get_size(file) - 8);
        g_assert_cmpuint(tb_get_le32(bytes + RATE_OFFSET), ==, header_rates_hz[i]);
        g_assert_true(g_bytes_equal(before->data, after->data));
        g_assert_true(tb_coding_equal(&before->coding, &after->coding));
        g_assert_cmpuint(read->remarks->len, ==, 0);
    }
}

static void
test_foreign_wav(void)
{
    g_autoptr(GBytes) file = tb_test_hex(FOREIGN_WAV);
    g_autoptr(GBytes) expected = tb_test_hex("0F 33 55");
    g_autoptr(TbVocabulary) read = tb_open_bytes("a.wav", file, NULL, NULL);
    const TbEntry *entry = tb_vocabulary_get(read, 0);
    TbWriteOptions options = {"cvsd-wav"};
    g_autoptr(GBytes) written = tb_save_bytes(read, "b.wav", &options, NULL);

    g_assert_true(g_bytes_equal(entry->data, expected));
    g_assert_cmpint(entry->coding.cvsd.speed, ==, 1);
    g_assert_cmpfloat(tb_cvsd_bit_rate_hz(&entry->coding.cvsd), ==, 19200);

    /* From "WAVE" to "data". */
    g_assert_cmpmem((const char *)g_bytes_get_data(written, NULL) + 8, 46,
                    (const char *)g_bytes_get_data(file, NULL) + 8, 46);
}

static void
test_damaged_wav(void)
{
    g_autoptr(GBytes) file = tb_test_hex(FOREIGN_WAV);
    gsize size = g_bytes_get_size(file);
    g_autofree guint8 *bytes = g_memdup2(g_bytes_get_data(file, NULL), size);
    g_autoptr(GBytes) changed = g_bytes_new_static(bytes, size);
    TbReadOptions options = {"cvsd-wav"};
    g_autoptr(GError) error = NULL;

    for (gsize length = 1; length < size; length++) {
        g_autoptr(GBytes) cut = g_bytes_new(bytes, length);
        g_autoptr(TbVocabulary) read = tb_open_bytes("a.wav", cut, &options, &error);

        g_assert_true((read != NULL) == (length > size - 8));
        g_assert_true((read != NULL) == (error == NULL));
        g_clear_error(&error);
    }

    bytes[CHANNELS_OFFSET] = 2;
    g_assert_null(tb_open_bytes("a.wav", changed, NULL, &error));
    tb_assert_contains(error->message, "channels: 2");
    g_clear_error(&error);

    bytes[CHANNELS_OFFSET] = 1;
    tb_put_le32(bytes + RATE_OFFSET, 0);
    g_assert_null(tb_open_bytes("a.wav", changed, NULL, &error));
    g_assert_error(error, TB_ERROR, TB_ERROR_UNSUPPORTED);
}

static void
test_lpc_is_converted(void)
{
    g_autoptr(TbVocabulary) lpc = tb_test_random_vocabulary(TB_CHIP_TMS5220, 1);
    g_autoptr(GPtrArray) remarks = g_ptr_array_new_with_free_func(g_free);
    TbWriteOptions options = {.remarks = remarks};
    g_autoptr(GBytes) bits = tb_save_bytes(lpc, "a.cvsd", &options, NULL);

    g_assert_cmpfloat_with_epsilon(g_bytes_get_size(bits) * 8 / 28751.0,
                                   tb_vocabulary_get(lpc, 0)->seconds, 0.06);
    tb_assert_contains((char *)remarks->pdata[0], "converted from LPC");
}

static void
test_same_flags_both_ways(void)
{
    g_autoptr(TbAudio) speech = tb_test_sentence();

    g_free(tb_test_write_sound("in.wav", speech));
    succeed(TB_CLI("encode", "in.wav", "--codec", "cvsd", "--divisor", "130", "--bypass-filters",
                   "-o", "a.cvsd"));
    succeed(TB_CLI("render", "a.cvsd", "--divisor", "130", "--bypass-filters", "-o", "out.wav"));

    g_autoptr(TbAudio) coded = tb_test_load_sound("out.wav");
    g_assert_cmpfloat(tb_test_snr_db(speech, coded), >, 20);
}

/* Both decoders must make the same sound of a.cvu, and that must be the speech. */
static void
compare_decoders(const TbAudio *speech, double least_snr_db)
{
    SOX("-D", "-t", "cvu", "-r", "33600", "a.cvu", "-b", "16", "theirs.wav");
    succeed(TB_CLI("render", "a.cvu", "--speed", "4", "--bypass-filters", "-o", "ours.wav"));

    g_autoptr(TbAudio) theirs = tb_test_load_sound("theirs.wav");
    g_autoptr(TbAudio) ours = tb_test_load_sound("ours.wav");
    g_assert_cmpfloat(ours->rate_hz, ==, theirs->rate_hz);
    g_assert_cmpuint(ours->n_samples, ==, theirs->n_samples);
    for (gsize i = ours->n_samples / 20; i < ours->n_samples; i++)
        g_assert_cmpfloat_with_epsilon(ours->samples[i], theirs->samples[i], 2 / TB_PCM16_SCALE);
    g_assert_cmpfloat(tb_test_snr_db(speech, theirs), >, least_snr_db);
}

static void
test_sox_both_ways(void)
{
    g_autofree char *sox = g_find_program_in_path("sox");
    g_autoptr(TbAudio) speech = tb_test_sentence();

    if (sox == NULL) {
        g_test_skip("SoX is not installed");
        return;
    }
    g_free(tb_test_write_sound("in.wav", speech));
    SOX("in.wav", "-r", "33600", "-t", "cvu", "a.cvu", "vol", "0.3");
    compare_decoders(speech, 12);

    succeed(TB_CLI("encode", "in.wav", "--codec", "cvsd", "--speed", "4", "--bypass-filters", "-o",
                   "a.cvu"));
    compare_decoders(speech, 20);
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/formats/cvsd/bare-bits-in-either-order", test_bare_bits_in_either_order);
    g_test_add_func("/formats/cvsd/wav-keeps-the-model", test_wav_keeps_the_model);
    g_test_add_func("/formats/cvsd/foreign-wav", test_foreign_wav);
    g_test_add_func("/formats/cvsd/damaged-wav", test_damaged_wav);
    g_test_add_func("/formats/cvsd/lpc-is-converted", test_lpc_is_converted);
    g_test_add_func("/formats/cvsd/same-flags-both-ways", test_same_flags_both_ways);
    g_test_add_func("/formats/cvsd/sox-both-ways", test_sox_both_ways);
    return g_test_run();
}
