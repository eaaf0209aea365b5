#include "core/lpc/stream.h"
#include "tests/support/support.h"

static const TbLpcFormat tms5220 = {TB_CHIP_TMS5220};

static void
test_every_kind_of_frame(void)
{
    static const TbFrameKind kinds[] = {TB_FRAME_VOICED, TB_FRAME_REPEAT, TB_FRAME_UNVOICED,
                                        TB_FRAME_SILENCE, TB_FRAME_STOP};
    static const gsize first_bits[] = {0, 50, 61, 90, 94, 98};
    static const guint8 k[] = {20, 12, 8, 8, 7, 7, 7, 4, 4, 3};
    g_autoptr(GBytes) data = tb_test_hex("A5 28 26 C2 DD 13 E7 D2 00 C5 44 C0 03 55 55");
    g_autoptr(GArray) parsed = tb_stream_parse(tms5220, data);
    const TbFrame *frames = (const TbFrame *)parsed->data;
    g_autofree TbFramePlace *places = tb_stream_locate(tms5220, frames, parsed->len);

    g_assert_cmpuint(parsed->len, ==, G_N_ELEMENTS(kinds));
    for (guint i = 0; i < parsed->len; i++) {
        g_assert_cmpint(tb_frame_kind(&frames[i]), ==, kinds[i]);
        g_assert_cmpuint(places[i + 1].first_bit, ==, first_bits[i + 1]);
    }
    g_assert_cmpuint(frames[1].pitch, ==, 41);
    g_assert_cmpmem(frames[1].k, TB_LPC_ORDER, k, sizeof k);
    g_assert_cmpuint(tb_stream_measure(tms5220, g_bytes_get_data(data, NULL), 15).n_bytes, ==, 13);
}

static void
test_cut_stop_frame(void)
{
    g_autoptr(GBytes) data = tb_test_hex("A5 28 26 C2 DD 13 E7 D2 00 C5 44 C0");
    TbStreamSize size = tb_stream_measure(tms5220, g_bytes_get_data(data, NULL), 12);

    g_assert_false(size.has_stop);
    g_assert_cmpuint(size.n_frames, ==, 4);
    g_assert_cmpuint(size.n_bytes, ==, 12);
}

static void
test_parse_then_pack_keeps_the_bits(void)
{
    for (guint round = 0; round < 5000; round++) {
        TbLpcFormat format = {g_test_rand_int_range(0, TB_N_CHIPS)};
        guint8 bytes[96];
        gsize n_bytes = g_test_rand_int_range(0, sizeof bytes);

        if (format.chip == TB_CHIP_TMS5220C && g_test_rand_bit())
            format.frame_rate = TB_FRAME_RATE_VARIABLE;
        for (gsize i = 0; i < n_bytes; i++)
            bytes[i] = g_test_rand_int();

        g_autoptr(GBytes) data = g_bytes_new(bytes, n_bytes);
        g_autoptr(GArray) frames = tb_stream_parse(format, data);
        g_autoptr(GBytes) packed = tb_stream_pack(format, (TbFrame *)frames->data, frames->len);
        gsize n_bits = tb_stream_measure(format, bytes, n_bytes).n_bits;

        if (n_bits % 8 != 0)
            bytes[n_bits / 8] &= (1 << n_bits % 8) - 1;
        g_assert_cmpmem(g_bytes_get_data(packed, NULL), g_bytes_get_size(packed), bytes,
                        (n_bits + 7) / 8);
    }
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/stream/kinds", test_every_kind_of_frame);
    g_test_add_func("/stream/cut-stop", test_cut_stop_frame);
    g_test_add_func("/stream/parse-then-pack", test_parse_then_pack_keeps_the_bits);
    return g_test_run();
}
