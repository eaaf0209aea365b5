/* INT 4Dh, on both cards and with a slow and a fast processor. */
#include "core/hardware/bios/firmware.h"
#include "core/rom/pcjr/audition.h"
#include "core/rom/pcjr/layouts.h"
#include "core/rom/pcjr/listen.h"
#include "tests/hardware/pcjr/rig.h"
#include "tests/support/support.h"

#define LONG_WORD 10 /* its index */

typedef struct {
    const char *name;
    TbCardProfile profile;
    double cpu_speed;
} Computer;

typedef struct {
    TbVocabulary *vocabulary;
    TbPcjr *machine;
} Fixture;

/* The short words straddle the FIFO's marks, and the long CVSD ones push into every page. */
static void
set_up(Fixture *fixture, gconstpointer data)
{
    static const gsize lengths[] = {1, 2, 7, 8, 9, 15, 16, 17, 24, 200};
    const Computer *computer = data;
    TbVocabulary *vocabulary = tb_vocabulary_new("test");

    for (guint i = 0; i < G_N_ELEMENTS(lengths); i++)
        tb_vocabulary_append(vocabulary, tb_rig_lpc_entry("lpc", lengths[i]));
    tb_vocabulary_append(vocabulary, tb_entry_new("empty"));
    tb_vocabulary_append(vocabulary, tb_rig_cvsd_entry("own rate", 100, 0, 150));
    tb_vocabulary_append(vocabulary, tb_rig_cvsd_entry("slowest", 1, 0, 0));
    tb_vocabulary_append(vocabulary, tb_rig_cvsd_entry("filler", 6200, 5, 0));
    tb_vocabulary_append(vocabulary, tb_rig_cvsd_entry("filler", 6700, 5, 0));
    tb_vocabulary_append(vocabulary, tb_rig_cvsd_entry("filler", 6700, 5, 0));
    tb_vocabulary_append(vocabulary, tb_rig_lpc_entry("last page", 180));

    g_autoptr(GBytes) rom = tb_rig_build(tb_card_layout(computer->profile), vocabulary);
    fixture->vocabulary = vocabulary;
    fixture->machine =
        tb_pcjr_new(&(TbPcjrOptions){computer->profile, rom, .cpu_speed = computer->cpu_speed});
    g_assert_cmpstr(fixture->machine->screen->str, ==, "");
}

static void
tear_down(Fixture *fixture, gconstpointer data)
{
    tb_vocabulary_unref(fixture->vocabulary);
    tb_pcjr_free(fixture->machine);
}

static guint8
call(TbPcjr *machine, guint16 ax, guint16 bx)
{
    return tb_rig_call(machine, (TbRegisters){.ax = ax, .bx = bx, .cx = 1, .ds = 0x2000});
}

static void
assert_finishes(TbPcjr *machine, const TbEntry *entry)
{
    g_assert_true(tb_pcjr_finish(machine, entry->seconds));
    g_assert_true(tb_pcjr_has_spoken(machine, entry));
}

static void
assert_speaks(Fixture *fixture, TbSpeechFunction function, guint index)
{
    g_assert_cmpint(call(fixture->machine, function, index), ==, TB_RESULT_SUCCESS);
    if (function == TB_CALL_FOREGROUND_INDEX)
        g_assert_false(fixture->machine->card.speech.status & TB_TMS5220_TALK_STATUS);
    assert_finishes(fixture->machine, tb_vocabulary_get(fixture->vocabulary, index - 1));
}

static void
test_indexes(Fixture *fixture, gconstpointer data)
{
    TbPcjr *machine = fixture->machine;
    g_autofree guint8 *system_vectors = g_memdup2(machine->memory, 0x100);
    guint8 mask = machine->pic.mask;

    for (guint index = 1; index <= tb_vocabulary_count(fixture->vocabulary); index++) {
        if (g_str_equal(tb_vocabulary_get(fixture->vocabulary, index - 1)->name, "filler"))
            continue;
        assert_speaks(fixture, TB_CALL_BACKGROUND_INDEX, index);
        assert_speaks(fixture, TB_CALL_FOREGROUND_INDEX, index);
        g_assert_cmpmem(machine->memory, 0x100, system_vectors, 0x100);
        g_assert_cmphex(machine->pic.mask, ==, mask);
        g_assert_cmphex(machine->pic.in_service, ==, 0);
        g_assert_cmpuint(tb_card_page(&machine->card), ==, 0);
    }
    g_assert_cmpuint(machine->keys->len, ==, 0);
    g_assert_cmpint(machine->sound_source, ==, machine->card.profile == TB_CARD_PCJR ? 2 : 0);
}

/* The buffer starts three bytes before the end of its segment. */
static void
test_buffers(Fixture *fixture, gconstpointer data)
{
    TbPcjr *machine = fixture->machine;
    g_autoptr(TbEntry) longest = tb_rig_lpc_entry("longest", TB_MAX_LPC_CALL_BYTES);
    const TbEntry *entry = tb_vocabulary_get(fixture->vocabulary, LONG_WORD - 1);
    TbRegisters registers = {.ax = TB_CALL_FOREGROUND_BUFFER, .ds = 0x2000, .si = 0xFFFD};

    registers.cx = entry->n_bytes;
    memcpy(machine->memory + 0x2FFFD, g_bytes_get_data(entry->data, NULL), entry->n_bytes);
    g_assert_cmpint(tb_rig_call(machine, registers), ==, TB_RESULT_SUCCESS);
    assert_finishes(machine, entry);

    g_assert_true(tb_pcjr_load_entry(machine, longest, &registers, NULL));
    g_assert_cmpint(tb_rig_call(machine, registers), ==, TB_RESULT_SUCCESS);
    assert_finishes(machine, longest);

    registers.cx++;
    g_assert_cmpint(tb_rig_call(machine, registers), ==, TB_RESULT_OUT_OF_RANGE);
    registers.cx = 0;
    g_assert_cmpint(tb_rig_call(machine, registers), ==, TB_RESULT_SUCCESS);
    g_assert_cmpuint(machine->transcript.lpc->len, ==, 0);
}

static void
test_data_without_stop_ends(Fixture *fixture, gconstpointer data)
{
    TbRegisters registers = {.ax = TB_CALL_FOREGROUND_BUFFER, .ds = 0x2000, .cx = 10};

    g_assert_cmpint(tb_rig_call(fixture->machine, registers), ==, TB_RESULT_SUCCESS);
    registers.ax = TB_CALL_BACKGROUND_BUFFER;
    g_assert_cmpint(tb_rig_call(fixture->machine, registers), ==, TB_RESULT_SUCCESS);
    g_assert_true(tb_pcjr_finish(fixture->machine, 1));
}

static void
test_cvsd_playback(Fixture *fixture, gconstpointer data)
{
    TbPcjr *machine = fixture->machine;

    for (int speed = 0; speed < TB_CVSD_N_SPEEDS; speed++) {
        g_autoptr(TbEntry) entry = tb_rig_cvsd_entry("clip", speed == 5 ? 4800 : 50, speed, 0);
        TbCvsdFormat format = entry->coding.cvsd;
        TbRegisters registers;

        format.clock = tb_card_clock(machine->card.profile);
        g_assert_true(tb_pcjr_load_entry(machine, entry, &registers, NULL));
        registers.bx |= 0xAB00; /* only BL counts */
        g_assert_cmpint(tb_rig_call(machine, registers), ==, TB_RESULT_SUCCESS);
        assert_finishes(machine, entry);
        g_assert_cmpuint(machine->card.cvsd_divisor, ==, tb_cvsd_divisor(&format));
        g_assert_true(machine->nmi_is_on);
    }
}

static double
level_at(const TbAudio *audio, double frequency_hz)
{
    double real = 0;
    double imaginary = 0;

    for (gsize i = 0; i < audio->n_samples; i++) {
        double phase = 2 * G_PI * frequency_hz * (double)i / audio->rate_hz;

        real += audio->samples[i] * cos(phase);
        imaginary += audio->samples[i] * sin(phase);
    }
    return 2 * hypot(real, imaginary) / (double)audio->n_samples;
}

static void
test_cvsd_recording(Fixture *fixture, gconstpointer data)
{
    TbPcjr *machine = fixture->machine;
    g_autoptr(TbAudio) tone = tb_audio_new(16000, 20000);
    TbCvsdFormat format = tb_cvsd_default_format;
    const guint8 *buffer = machine->memory + 0x20000;

    for (gsize i = 0; i < tone->n_samples; i++)
        tone->samples[i] = 0.3F * sinf(2 * (float)G_PI * 500 * (float)i / 16000);
    tb_pcjr_feed_microphone(machine, tone);
    format.speed = 5;
    format.clock = tb_card_clock(machine->card.profile);

    const TbRegisters calls[] = {
        {.ax = TB_CALL_RECORD_AT_SPEED, .bx = 5, .cx = 4800, .ds = 0x2000},
        {.ax = TB_CALL_RECORD_AT_DIVISOR, .bx = tb_cvsd_divisor(&format), .cx = 960, .ds = 0x2000},
    };
    for (guint i = 0; i < G_N_ELEMENTS(calls); i++) {
        g_autoptr(GBytes) bits = g_bytes_new_static(buffer, calls[i].cx);

        g_assert_cmpint(tb_rig_call(machine, calls[i]), ==, TB_RESULT_SUCCESS);
        g_assert_true(tb_pcjr_finish(machine, 0));
        g_assert_cmpuint(machine->transcript.n_lost, ==, 0);
        g_assert_cmpmem(machine->transcript.cvsd->data, machine->transcript.cvsd->len, buffer,
                        calls[i].cx);

        g_autoptr(TbAudio) heard = tb_cvsd_render(&format, bits);
        g_assert_cmpfloat_with_epsilon(level_at(heard, 500), 0.3, 0.06);
    }
    g_assert_cmphex(buffer[4800], ==, 0);
}

static void
test_bad_arguments(Fixture *fixture, gconstpointer data)
{
    static const guint16 cases[][3] = {
        {0x0104, 0, TB_RESULT_NO_FUNCTION},
        {0x0203, 0, TB_RESULT_NO_FUNCTION},
        {0x0303, 0, TB_RESULT_NO_FUNCTION},
        {0x0400, 0, TB_RESULT_NO_FUNCTION},
        {0xFF00, 0, TB_RESULT_NO_FUNCTION},
        {TB_CALL_BACKGROUND_INDEX, 0, TB_RESULT_OUT_OF_RANGE},
        {TB_CALL_BACKGROUND_INDEX, 18, TB_RESULT_OUT_OF_RANGE},
        {TB_CALL_FOREGROUND_INDEX, 0xFFFF, TB_RESULT_OUT_OF_RANGE},
        {TB_CALL_RECORD_AT_SPEED, 6, TB_RESULT_BAD_SPEED},
        {TB_CALL_PLAY_AT_SPEED, 255, TB_RESULT_BAD_SPEED},
        {TB_CALL_PLAY_AT_DIVISOR, 1, TB_RESULT_BAD_SPEED},
        {TB_CALL_BACKGROUND_STATUS, 0, TB_RESULT_SUCCESS},
        {TB_CALL_FOREGROUND_STATUS, 0, TB_RESULT_SUCCESS},
        {0x0055, 0, TB_RESULT_SUCCESS},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++)
        g_assert_cmpint(call(fixture->machine, cases[i][0], cases[i][1]), ==, cases[i][2]);
}

static void
test_busy(Fixture *fixture, gconstpointer data)
{
    static const guint16 refused[] = {TB_CALL_BACKGROUND_STATUS, TB_CALL_FOREGROUND_STATUS,
                                      TB_CALL_BACKGROUND_INDEX, TB_CALL_FOREGROUND_BUFFER,
                                      TB_CALL_PLAY_AT_SPEED};
    TbPcjr *machine = fixture->machine;

    call(machine, TB_CALL_BACKGROUND_INDEX, LONG_WORD);
    for (guint i = 0; i < G_N_ELEMENTS(refused); i++) {
        g_assert_cmpint(call(machine, refused[i], 1), ==, TB_RESULT_STILL_SPEAKING);
        tb_pcjr_run(machine, machine->card.clock_hz / 20);
    }
    g_assert_true(tb_pcjr_finish(machine, 2));
    g_assert_cmpuint(machine->transcript.lpc->len, ==, 201);
    g_assert_cmpint(call(machine, TB_CALL_BACKGROUND_STATUS, 0), ==, TB_RESULT_SUCCESS);
    assert_finishes(machine, tb_vocabulary_get(fixture->vocabulary, LONG_WORD));
}

static void
test_interrupted_words(Fixture *fixture, gconstpointer data)
{
    TbPcjr *machine = fixture->machine;

    call(machine, TB_CALL_BACKGROUND_INDEX, LONG_WORD);
    tb_pcjr_run(machine, machine->card.clock_hz / 10);
    g_assert_cmpint(call(machine, TB_CALL_RESET, 0), ==, TB_RESULT_SUCCESS);
    g_assert_cmphex(machine->card.speech.status, ==, 0x60);
    g_assert_true(tb_pcjr_finish(machine, 0));
    assert_speaks(fixture, TB_CALL_BACKGROUND_INDEX, LONG_WORD);

    /* Another attachment takes the channel. */
    call(machine, TB_CALL_BACKGROUND_INDEX, LONG_WORD);
    tb_pcjr_write_port(machine, TB_PORT_LATCH, 0);
    tb_pcjr_write_port(machine, TB_FIRST_LATCH_PORT, TB_LATCH_CHANNEL_ON);
    g_assert_cmpint(call(machine, TB_CALL_BACKGROUND_STATUS, 0), ==, TB_RESULT_SUCCESS);
    g_assert_true(tb_pcjr_finish(machine, 0));
    assert_speaks(fixture, TB_CALL_BACKGROUND_INDEX, LONG_WORD);
    g_assert_cmphex(machine->card.latch.other_ones, ==, 0);
}

static void
test_faults(Fixture *fixture, gconstpointer data)
{
    static const guint16 functions[] = {TB_CALL_RESET, TB_CALL_BACKGROUND_INDEX,
                                        TB_CALL_FOREGROUND_BUFFER};
    TbPcjr *machine = fixture->machine;

    for (guint stuck_at = 0; stuck_at <= TB_LATCH_CHANNEL_ON; stuck_at++) {
        machine->card.faults = TB_FAULT_LATCH_STUCK;
        machine->card.latch.bits = stuck_at;
        for (guint i = 0; i < G_N_ELEMENTS(functions); i++)
            g_assert_cmpint(call(machine, functions[i], 1), ==, TB_RESULT_LATCH_STUCK);
        g_assert_cmpint(call(machine, TB_CALL_PLAY_AT_SPEED, 1), ==, TB_RESULT_LATCH_STUCK);
    }

    machine->card.faults = TB_FAULT_NEVER_READY;
    for (guint i = 0; i < G_N_ELEMENTS(functions); i++)
        g_assert_cmpint(call(machine, functions[i], 1), ==, TB_RESULT_TIMED_OUT);

    machine->card.faults = TB_FAULT_NO_CLOCK;
    g_assert_cmpint(call(machine, TB_CALL_PLAY_AT_SPEED, 1), ==, TB_RESULT_TIMED_OUT);
    g_assert_true(machine->nmi_is_on);

    machine->card.faults = 0;
    g_assert_true(tb_pcjr_finish(machine, 0));
    assert_speaks(fixture, TB_CALL_BACKGROUND_INDEX, LONG_WORD);
}

/* Keys come while the chip is quiet, while its request waits, and in the middle of its handler. */
static void
test_keys_pass_through(Fixture *fixture, gconstpointer data)
{
    TbPcjr *machine = fixture->machine;
    const guint8 keys[] = {0x1E, 0x30, 0x2E};

    call(machine, TB_CALL_BACKGROUND_INDEX, LONG_WORD);
    tb_pcjr_press_key(machine, keys[0]);
    while (machine->pic.requests == 0)
        tb_pcjr_run(machine, 1);
    tb_pcjr_press_key(machine, keys[1]);
    while (machine->card.strobe != TB_PORT_C_READ)
        tb_pcjr_run(machine, 1);
    tb_pcjr_press_key(machine, keys[2]);
    assert_finishes(machine, tb_vocabulary_get(fixture->vocabulary, LONG_WORD - 1));
    g_assert_cmpmem(machine->keys->data, machine->keys->len, keys, sizeof keys);
}

static void
test_keys_wait_for_cvsd(Fixture *fixture, gconstpointer data)
{
    TbPcjr *machine = fixture->machine;
    const TbEntry *entry = tb_vocabulary_get(fixture->vocabulary, 13);

    tb_pcjr_begin_call(machine, &(TbRegisters){.ax = TB_CALL_FOREGROUND_INDEX, .bx = 14});
    tb_pcjr_run(machine, machine->card.clock_hz / 10);
    tb_pcjr_press_key(machine, 0x1E);
    assert_finishes(machine, entry);
    g_assert_cmpuint(machine->keys->len, ==, 0);
    tb_pcjr_press_key(machine, 0x30);
    tb_pcjr_run(machine, 1000);
    g_assert_cmpuint(machine->keys->len, ==, 1);
}

static void
test_self_test(void)
{
    static const struct {
        guint faults;
        guint damaged_offset;
        const char *screen;
    } cases[] = {
        {TB_FAULT_NO_CLOCK, 0, "ERROR J 13"},
        {TB_FAULT_LATCH_STUCK, 0, "ERROR J 23"},
        {TB_FAULT_NEVER_READY, 0, "ERROR J 26"},
        {0, 0x5F00, "ERROR J 32"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        guint8 *bytes = g_bytes_unref_to_data(tb_card_rom_blank(TB_CARD_PCJR), &(gsize){0});
        g_autoptr(GBytes) rom = g_bytes_new_take(bytes, TB_CARD_ROM_BYTES);

        bytes[cases[i].damaged_offset] ^= cases[i].damaged_offset != 0;
        g_autoptr(TbPcjr) machine =
            tb_pcjr_new(&(TbPcjrOptions){.rom = rom, .faults = cases[i].faults});
        g_assert_cmpstr(machine->screen->str, ==, cases[i].screen);
        g_assert_true(tb_pcjr_has_bios(machine));
    }
}

static void
test_size(void)
{
    g_autoptr(GBytes) bios = tb_firmware_load(TB_FIRMWARE_PCJR_BIOS);

    g_assert_cmpuint(g_bytes_get_size(bios), <, 2048);
}

int
main(int argc, char **argv)
{
    static const Computer computers[] = {
        {"pcjr-slow", TB_CARD_PCJR, 0.7},
        {"pcjr-fast", TB_CARD_PCJR, 2},
        {"ps2-slow", TB_CARD_PS2, 0.7},
        {"ps2-fast", TB_CARD_PS2, 2},
    };
    static const struct {
        const char *name;
        void (*run)(Fixture *fixture, gconstpointer data);
        gboolean is_pcjr_only;
    } tests[] = {
        {"indexes", test_indexes},
        {"buffers", test_buffers},
        {"no-stop", test_data_without_stop_ends},
        {"cvsd-playback", test_cvsd_playback},
        {"cvsd-recording", test_cvsd_recording},
        {"bad-arguments", test_bad_arguments},
        {"busy", test_busy},
        {"interrupted", test_interrupted_words},
        {"faults", test_faults},
        {"keys", test_keys_pass_through, TRUE},
        {"keys-during-cvsd", test_keys_wait_for_cvsd, TRUE},
    };

    tb_test_init(&argc, &argv);
    for (guint i = 0; i < G_N_ELEMENTS(computers); i++) {
        for (guint j = 0; j < G_N_ELEMENTS(tests); j++) {
            g_autofree char *path =
                g_strdup_printf("/bios/%s/%s", computers[i].name, tests[j].name);

            if (!tests[j].is_pcjr_only || computers[i].profile == TB_CARD_PCJR)
                g_test_add(path, Fixture, &computers[i], set_up, tests[j].run, tear_down);
        }
    }
    g_test_add_func("/bios/self-test", test_self_test);
    g_test_add_func("/bios/size", test_size);
    return g_test_run();
}
