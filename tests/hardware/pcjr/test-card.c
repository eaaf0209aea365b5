/* The card through its ports, with no processor. */
#include "core/hardware/pcjr/card.h"
#include "core/lpc/render.h"
#include "tests/support/support.h"

static TbCard
new_card(void)
{
    TbCard card;

    tb_card_init(&card, TB_CARD_PCJR);
    tb_card_write(&card, TB_PORT_MODE, 0x81);
    return card;
}

static void
run(TbCard *card, guint n_cycles)
{
    while (n_cycles > 0)
        n_cycles -= tb_card_advance(card, n_cycles);
}

static guint
cycles_until(TbCard *card, guint8 bit, gboolean is_set)
{
    guint n_cycles = 0;

    while (((tb_card_read(card, TB_PORT_C) & bit) != 0) != is_set) {
        n_cycles += tb_card_advance(card, G_MAXUINT);
        g_assert_cmpuint(n_cycles, <, card->clock_hz);
    }
    return n_cycles;
}

/* Returns the cycles until READY. */
static guint
write_chip(TbCard *card, guint8 byte)
{
    tb_card_write(card, TB_PORT_B, byte);
    tb_card_write(card, TB_PORT_C, TB_PORT_C_WRITE);

    guint n_cycles = cycles_until(card, TB_PORT_C_BUSY, FALSE);
    tb_card_write(card, TB_PORT_C, 0);
    return n_cycles;
}

static guint8
read_chip(TbCard *card)
{
    tb_card_write(card, TB_PORT_MODE, 0x83);
    tb_card_write(card, TB_PORT_C, TB_PORT_C_READ);
    cycles_until(card, TB_PORT_C_BUSY, FALSE);

    guint8 status = tb_card_read(card, TB_PORT_B);
    tb_card_write(card, TB_PORT_MODE, 0x81);
    return status;
}

static void
set_timer(TbCard *card, guint8 control, guint16 count)
{
    tb_card_write(card, TB_PORT_TIMER_CONTROL, control);
    tb_card_write(card, TB_PORT_TIMER_0 + (control >> 6), (guint8)count);
    tb_card_write(card, TB_PORT_TIMER_0 + (control >> 6), count >> 8);
}

static void
test_ppi(void)
{
    TbCard card = new_card();

    tb_card_write(&card, TB_PORT_A, 0x89);
    g_assert_cmphex(tb_card_read(&card, TB_PORT_A), ==, 0x89);
    g_assert_cmpuint(tb_card_page(&card), ==, 2);

    tb_card_write(&card, TB_PORT_MODE, 0x0D);
    g_assert_true(tb_card_is_recording(&card));
    tb_card_write(&card, TB_PORT_MODE, 0x01); /* an input does not follow its latch */
    g_assert_cmphex(tb_card_read(&card, TB_PORT_C), ==, 0x46);
    tb_card_write(&card, TB_PORT_MODE, 0x0C);
    g_assert_false(tb_card_is_recording(&card));
    g_assert_cmpuint(tb_card_page(&card), ==, 2);

    tb_card_write(&card, TB_PORT_MODE, 0x83);
    g_assert_cmphex(tb_card_read(&card, TB_PORT_A), ==, 0);
    g_assert_cmpuint(tb_card_page(&card), ==, 0);
}

static void
test_latches(void)
{
    TbCard card = new_card();
    guint n_latches = 0;

    for (guint port = 0; port <= G_MAXUINT16; port++)
        n_latches += tb_latch_number(port) != 0;
    g_assert_cmpuint(n_latches, ==, 32);

    tb_card_write(&card, 0x0F9F, 1);
    g_assert_cmphex(card.latch.other_ones, ==, 2);
    g_assert_cmphex(tb_card_read(&card, TB_PORT_LATCH) & 3, ==, 3);
    tb_card_write(&card, TB_PORT_LATCH, TB_LATCH_CHANNEL_ON);
    g_assert_cmphex(tb_card_read(&card, TB_PORT_LATCH) & 3, ==, 2);
}

static void
test_ready_timing(void)
{
    TbCard card = new_card();

    /* 18 to 26 us, and 300 us more after a reset. */
    g_assert_cmpfloat_with_epsilon(write_chip(&card, TB_TMS5220_RESET) / 4.77, 22, 4);
    g_assert_cmpfloat_with_epsilon(write_chip(&card, TB_TMS5220_SPEAK_EXTERNAL) / 4.77, 322, 4);
    for (guint i = 0; i < TB_TMS5220_FIFO_BYTES; i++)
        write_chip(&card, 0);
    g_assert_cmphex(read_chip(&card), ==, TB_TMS5220_TALK_STATUS);

    /* A full FIFO holds the host until two silent frames have made room. */
    g_assert_cmpuint(write_chip(&card, 0), >, card.clock_hz / 40);
    g_assert_false(card.events & TB_CARD_LOST_BYTE);
    tb_card_write(&card, TB_PORT_C, TB_PORT_C_WRITE);
    tb_card_write(&card, TB_PORT_C, 0);
    g_assert_true(card.events & TB_CARD_LOST_BYTE);
}

static void
test_interrupt_pulse(void)
{
    TbCard card = new_card();
    guint n_low_cycles = 0;

    tb_card_write(&card, TB_PORT_LATCH, TB_LATCH_INTERRUPT_ON);
    set_timer(&card, 0xB2, 8);
    write_chip(&card, TB_TMS5220_SPEAK_EXTERNAL);
    for (guint i = 0; i < 9; i++)
        write_chip(&card, 0);
    cycles_until(&card, TB_PORT_C_NO_INTERRUPT, FALSE);
    for (guint i = 0; i < 100; i++) {
        run(&card, 1);
        n_low_cycles += !tb_card_irq_level(&card);
    }
    g_assert_cmpuint(n_low_cycles, ==, 8);
    g_assert_cmphex(read_chip(&card), ==, TB_TMS5220_TALK_STATUS | TB_TMS5220_BUFFER_LOW);
    g_assert_true(tb_card_read(&card, TB_PORT_C) & TB_PORT_C_NO_INTERRUPT);
}

static void
test_speech_is_the_synthesizers(void)
{
    const TbLpcFormat format = {TB_CHIP_TMS5220};
    g_autoptr(GBytes) word = tb_test_random_stream(format, 40);
    g_autoptr(TbAudio) expected = tb_lpc_render(format, word, TB_LPC_ANALOG);
    g_autoptr(GArray) heard = g_array_new(FALSE, FALSE, sizeof(float));
    gsize n_bytes;
    const guint8 *bytes = g_bytes_get_data(word, &n_bytes);
    gsize n_sent = 0;
    TbCard card = new_card();

    tb_card_write(&card, TB_PORT_LATCH, TB_LATCH_CHANNEL_ON);
    write_chip(&card, TB_TMS5220_SPEAK_EXTERNAL);
    do {
        gboolean was_sounding = card.speech.voice.is_sounding;
        guint phase = card.sample_phase;

        if (!card.is_busy) {
            tb_card_write(&card, TB_PORT_C, 0);
            if (n_sent < n_bytes) {
                tb_card_write(&card, TB_PORT_B, bytes[n_sent++]);
                tb_card_write(&card, TB_PORT_C, TB_PORT_C_WRITE);
            }
        }
        tb_card_advance(&card, 100);
        if (was_sounding && card.sample_phase < phase)
            g_array_append_vals(heard, &(float){tb_card_audio(&card)}, 1);
    } while (n_sent < n_bytes || card.speech.status & TB_TMS5220_TALK_STATUS);

    g_assert_cmpmem(heard->data, heard->len * sizeof(float), expected->samples,
                    expected->n_samples * sizeof(float));
}

static void
test_frame_and_bit_order(void)
{
    TbCard card = new_card();
    guint played = 0;

    set_timer(&card, 0x74, 8);
    set_timer(&card, 0x36, 124);
    cycles_until(&card, TB_PORT_C_FRAME, FALSE);
    g_assert_cmpuint(cycles_until(&card, TB_PORT_C_FRAME, TRUE), ==, 124);
    tb_card_write(&card, TB_PORT_SHIFT_REGISTER, 0x8B);
    g_assert_cmpuint(cycles_until(&card, TB_PORT_C_FRAME, FALSE), ==, 7 * 124);
    for (guint bit = 0; bit < 8; bit++) {
        run(&card, 124);
        played |= card.cvsd_bit << bit;
    }
    g_assert_cmphex(played, ==, 0x8B);
    g_assert_true(card.events & TB_CARD_MISSED_BYTE);
}

static void
test_multiplexer(void)
{
    TbCard card = new_card();

    set_timer(&card, 0xB6, 1000);
    tb_card_write(&card, TB_PORT_A, TB_SOURCE_TIMER);
    run(&card, 100);
    g_assert_cmpfloat(tb_card_audio(&card), ==, 0);
    tb_card_write(&card, TB_PORT_LATCH, TB_LATCH_CHANNEL_ON);
    g_assert_cmpfloat(tb_card_audio(&card), >, 0.1);
    run(&card, 500);
    g_assert_cmpfloat(tb_card_audio(&card), <, -0.1);
    g_assert_true(tb_card_irq_level(&card));
    tb_card_write(&card, TB_PORT_A, TB_SOURCE_TEST);
    g_assert_cmpfloat(tb_card_audio(&card), ==, 0);
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/card/ppi", test_ppi);
    g_test_add_func("/card/latches", test_latches);
    g_test_add_func("/card/ready-timing", test_ready_timing);
    g_test_add_func("/card/interrupt-pulse", test_interrupt_pulse);
    g_test_add_func("/card/speech", test_speech_is_the_synthesizers);
    g_test_add_func("/card/frame-and-bit-order", test_frame_and_bit_order);
    g_test_add_func("/card/multiplexer", test_multiplexer);
    return g_test_run();
}
