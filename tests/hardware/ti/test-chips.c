#include "core/hardware/ti/sinclair.h"
#include "core/hardware/ti/speak.h"
#include "core/hardware/ti/tms5220.h"
#include "core/lpc/render.h"
#include "tests/support/support.h"

static void
assert_same_sound(const TbAudio *heard, TbLpcFormat format, GBytes *word)
{
    g_autoptr(TbAudio) expected = tb_lpc_render(format, word, TB_LPC_ANALOG);

    g_assert_cmpmem(heard->samples, heard->n_samples * sizeof(float), expected->samples,
                    expected->n_samples * sizeof(float));
}

static void
test_speaks_across_chips(void)
{
    static const TbLpcFormat formats[] = {
        {TB_CHIP_TMS5100},
        {TB_CHIP_TMS5110A, TB_FRAME_RATE_SLOW},
        {TB_CHIP_TMS5200},
        {TB_CHIP_TMS5220C, TB_FRAME_RATE_100},
        {TB_CHIP_TMS5220C, TB_FRAME_RATE_VARIABLE},
    };
    const guint32 address = 15 * TB_TMS6100_BYTES - 7;

    for (gsize i = 0; i < G_N_ELEMENTS(formats); i++) {
        g_autoptr(GBytes) word = tb_test_random_stream(formats[i], 30);
        g_autoptr(TbAudio) heard = tb_ti_speak(formats[i], word, address, address, NULL);

        assert_same_sound(heard, formats[i], word);
    }
}

static void
test_missing_rom_is_a_stop_frame(void)
{
    g_autoptr(TbAudio) heard = tb_ti_speak((TbLpcFormat){TB_CHIP_TMS5220}, NULL, 0, 0x123, NULL);

    g_assert_cmpuint(heard->n_samples, ==, TB_FRAME_SAMPLES);
}

static void
test_article_sequence(void)
{
    static const guint8 nibbles[] = {0, 2, 0xB, 2, 0xA, 2, 9, 2, 8, 2, 1, 8, 10, 14, 0, 0};
    g_autoptr(GBytes) word = tb_test_random_stream((TbLpcFormat){TB_CHIP_TMS5100}, 4);
    g_autoptr(TbTrace) trace = NULL;
    g_autoptr(TbAudio) heard =
        tb_ti_speak((TbLpcFormat){TB_CHIP_TMS5100}, word, 0x189AB, 0x189AB, &trace);
    TbChanges marks = tb_trace_marks(trace);
    TbChanges clock = tb_trace_changes(trace, TB_TI_SIGNAL_PDC);

    g_assert_cmpuint(marks.n_items, ==, sizeof nibbles);
    for (gsize i = 0; i < sizeof nibbles; i++)
        g_assert_cmpuint(((TbTiEvent){marks.items[i].value}).nibble, ==, nibbles[i]);
    g_assert_cmpuint(clock.items[2].time - clock.items[1].time, ==, 124);
    g_assert_cmpuint(clock.items[3].time - clock.items[1].time, ==, 3 * 124);

    g_autofree char *speak = tb_ti_event_describe((TbTiEvent){marks.items[12].value});
    g_assert_cmpstr(speak, ==, "A  Speak → 0x189AB");

    /* The chip holds CTL1 high for as long as it talks. */
    g_assert_cmpuint(tb_trace_value_at(trace, TB_TI_SIGNAL_CTL1, marks.items[14].time), ==, 1);
    g_assert_cmpfloat(marks.items[15].time - marks.items[12].time, >,
                      tb_audio_seconds(heard) * TB_TI_BUS_CLOCK_HZ);
}

static void
test_steps_by_pulse(void)
{
    g_autoptr(TbSinclair) machine = tb_sinclair_new(TB_CHIP_TMS5100, NULL, 0);

    tb_sinclair_begin_speaking(machine, 0x510, FALSE);
    for (guint i = 1; i <= 15; i++) {
        tb_sinclair_step(machine);
        g_assert_cmpuint(tb_trace_marks(machine->bus.trace).n_items, ==, i);
    }
    g_assert_cmphex(machine->bus.chip.rom.address, ==, 0x510);
}

static void
test_ignores_pulses_without_cs(void)
{
    g_autoptr(TbSinclair) machine = tb_sinclair_new(TB_CHIP_TMS5100, NULL, 0);

    tb_sinclair_set_lines(machine, TB_TMS5100_PDC | TB_PULSE_SPEAK);
    tb_sinclair_set_lines(machine, TB_PULSE_SPEAK);
    g_assert_false(tb_voice_is_talking(&machine->bus.chip.voice));
    tb_sinclair_send(machine, TB_PULSE_SPEAK);
    g_assert_true(tb_voice_is_talking(&machine->bus.chip.voice));
}

static void
test_speaks_after_any_meddling(void)
{
    TbLpcFormat format = {TB_CHIP_TMS5100};
    g_autoptr(GBytes) word = tb_test_random_stream(format, 3);
    g_autoptr(TbSinclair) machine = tb_sinclair_new(format.chip, word, 0x4321);

    machine->omits_idle = TRUE;
    for (guint round = 0; round < 200; round++) {
        for (guint i = 0; i < 12; i++) {
            tb_sinclair_send(machine, g_test_rand_int_range(0, 16));
            tb_sinclair_set_lines(machine, g_test_rand_int_range(0, 64));
            tb_sinclair_run(machine, g_test_rand_int_range(0, 9000));
        }
        tb_sinclair_begin_speaking(machine, 0x4321, FALSE);
        while (machine->n_phases_done / 3 + 4 < machine->n_pulses)
            tb_sinclair_step(machine);
        tb_audio_unref(tb_sinclair_take_audio(machine));
        while (machine->is_busy)
            tb_sinclair_step(machine);

        g_autoptr(TbAudio) heard = tb_sinclair_take_audio(machine);
        assert_same_sound(heard, format, word);
    }
}

static void
load_address(TbTms5220 *chip, guint32 address)
{
    for (guint i = 0; i < TB_TMS6100_ADDRESS_NIBBLES; i++)
        tb_tms5220_write(chip, TB_TMS5220_LOAD_ADDRESS | (address >> 4 * i & 0xF));
}

static void
test_5220_rom_commands(void)
{
    g_autoptr(GBytes) image = tb_test_hex("00 04 C0 00 01 FF");
    TbTms5220 chip;

    tb_tms5220_init(&chip, TB_CHIP_TMS5220);
    chip.rom = tb_tms6100_new(image, TB_TMS6100_BYTES);
    tb_tms5220_write(&chip, TB_TMS5220_READ_BYTE);
    load_address(&chip, TB_TMS6100_BYTES + 1);
    tb_tms5220_write(&chip, TB_TMS5220_READ_AND_BRANCH);
    g_assert_cmphex(chip.rom.address, ==, TB_TMS6100_BYTES + 4);
    tb_tms5220_write(&chip, TB_TMS5220_READ_BYTE);
    g_assert_cmphex(tb_tms5220_read(&chip), ==, 0x80);
    g_assert_cmphex(tb_tms5220_read(&chip), ==, 0x60);

    /* A ROM command waits for the end of speech, and stalls the host. */
    tb_tms5220_write(&chip, TB_TMS5220_SPEAK);
    tb_tms5220_write(&chip, TB_TMS5220_LOAD_ADDRESS | 9);
    g_assert_cmpint(tb_tms5220_write(&chip, TB_TMS5220_RESET), ==, TB_TMS5220_LOST_BYTE);
    while (!tb_tms5220_is_ready(&chip))
        tb_tms5220_step(&chip);
    g_assert_cmphex(chip.rom.address, ==, TB_TMS6100_BYTES + 9);
}

static guint
count_underruns(const char *hex)
{
    g_autoptr(GBytes) word = tb_test_hex(hex);
    const guint8 *bytes = g_bytes_get_data(word, NULL);
    TbTms5220 chip;

    tb_tms5220_init(&chip, TB_CHIP_TMS5220);
    tb_tms5220_write(&chip, TB_TMS5220_SPEAK_EXTERNAL);
    for (gsize i = 0; i < g_bytes_get_size(word); i++)
        g_assert_cmpint(tb_tms5220_write(&chip, bytes[i]), ==, TB_TMS5220_TOOK_DATA);
    while (chip.status & TB_TMS5220_TALK_STATUS)
        tb_tms5220_step(&chip);
    g_assert_true(chip.interrupt);
    return chip.n_underruns;
}

static void
test_5220_underrun(void)
{
    g_assert_cmpuint(count_underruns("00 00 00 00 00 00 00 00 F0"), ==, 0);
    g_assert_cmpuint(count_underruns("00 00 00 00 00 00 00 00 00"), ==, 1);
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/hardware/ti/speaks-across-chips", test_speaks_across_chips);
    g_test_add_func("/hardware/ti/missing-rom", test_missing_rom_is_a_stop_frame);
    g_test_add_func("/hardware/ti/article-sequence", test_article_sequence);
    g_test_add_func("/hardware/ti/steps-by-pulse", test_steps_by_pulse);
    g_test_add_func("/hardware/ti/chip-select", test_ignores_pulses_without_cs);
    g_test_add_func("/hardware/ti/speaks-after-meddling", test_speaks_after_any_meddling);
    g_test_add_func("/hardware/ti/5220-rom-commands", test_5220_rom_commands);
    g_test_add_func("/hardware/ti/5220-underrun", test_5220_underrun);
    return g_test_run();
}
