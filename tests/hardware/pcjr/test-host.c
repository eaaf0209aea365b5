/* The computer around the card: its ROM scan, its limits, and its controls. */
#include "core/hardware/pcjr/checks.h"
#include "core/hardware/pcjr/describe.h"
#include "core/rom/pcjr/audition.h"
#include "tests/hardware/pcjr/rig.h"
#include "tests/support/support.h"

/* A machine whose card runs `code` at power-on. */
static TbPcjr *
start_with(GBytes *code, gboolean is_balanced)
{
    guint8 *bytes = g_malloc0(TB_CARD_ROM_BYTES);
    g_autoptr(GBytes) rom = g_bytes_new_take(bytes, TB_CARD_ROM_BYTES);

    memcpy(bytes, (const guint8[]){0x55, 0xAA, 0x10}, 3);
    memcpy(bytes + 3, g_bytes_get_data(code, NULL), g_bytes_get_size(code));
    if (is_balanced)
        tb_rig_balance(bytes);
    return tb_pcjr_new(&(TbPcjrOptions){.rom = rom});
}

static TbPcjr *
new_watched_machine(gsize trace_capacity)
{
    g_autoptr(GBytes) rom = tb_card_rom_blank(TB_CARD_PCJR);

    return tb_pcjr_new(&(TbPcjrOptions){.rom = rom,
                                        .makes_audio = TRUE,
                                        .trace_capacity = trace_capacity,
                                        .traces_registers = TRUE});
}

static void
begin_entry(TbPcjr *machine, const TbEntry *entry)
{
    TbRegisters registers;

    g_assert_true(tb_pcjr_load_entry(machine, entry, &registers, NULL));
    tb_pcjr_begin_call(machine, &registers);
}

static void
test_checks(void)
{
    guint8 cartridge[2048] = {0x55, 0xAA, 0x04, 0xCB, [2046] = 0x3A, 0x81};

    g_assert_cmphex(tb_module_crc((const guint8 *)"123456789", 9), ==, 0x29B1);
    g_assert_cmphex(tb_module_crc(cartridge, sizeof cartridge), ==, 0);
    g_assert_cmphex(tb_module_sum(cartridge + 4, 512), ==, 32);
}

static void
test_scan(void)
{
    g_autoptr(GBytes) code = tb_rig_assemble("mov ax, 0E21h\n int 10h\n retf");
    g_autoptr(TbPcjr) good = start_with(code, TRUE);
    g_autoptr(TbPcjr) bad = start_with(code, FALSE);
    g_autoptr(GBytes) bios = tb_card_rom_blank(TB_CARD_PCJR);
    g_autoptr(GBytes) cartridge = tb_test_hex("55 AA 04 CB");
    g_autoptr(TbPcjr) loaded = tb_pcjr_new(&(TbPcjrOptions){.rom = bios, .cartridge = cartridge});

    g_assert_cmpstr(good->screen->str, ==, "!");
    g_assert_false(tb_pcjr_has_bios(good));
    g_assert_cmpstr(bad->screen->str, ==, "ERROR F ");
    g_assert_cmpstr(loaded->screen->str, ==, "ERROR G ");
    g_assert_false(tb_pcjr_begin_command(loaded, "SAY", ""));
}

static void
test_runaways(void)
{
    static const struct {
        const char *source;
        TbPcjrState state;
    } cases[] = {
        {"jmp $", TB_PCJR_RAN_AWAY},
        {"cli\n hlt", TB_PCJR_RAN_AWAY},
        {"again: mov cx, -1\n rep stosw\n jmp again", TB_PCJR_RAN_AWAY},
        {"again: out dx, ax\n in ax, dx\n inc dx\n jmp again", TB_PCJR_RAN_AWAY},
        {"pusha", TB_PCJR_CRASHED},
        {"mov eax, cr0", TB_PCJR_CRASHED},
        {"times 300 db 0F3h", TB_PCJR_CRASHED},
        {"aam 0", TB_PCJR_CRASHED},
        {"mov dx, 8000h\n xor ax, ax\n mov bx, -1\n idiv bx", TB_PCJR_CRASHED},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GBytes) code = tb_rig_assemble(cases[i].source);
        g_autoptr(TbPcjr) machine = start_with(code, TRUE);

        g_assert_cmpint(machine->state, ==, cases[i].state);
    }
}

static void
test_random_code(void)
{
    for (guint trial = 0; trial < 100; trial++) {
        g_autoptr(TbEntry) noise = tb_rig_cvsd_entry("noise", 1000, 0, 0);
        g_autoptr(TbPcjr) machine = start_with(noise->data, TRUE);

        g_assert_false(tb_pcjr_is_busy(machine));
    }
}

static void
test_tone_by_hand(void)
{
    static const guint16 writes[][2] = {
        {TB_PORT_A, TB_SOURCE_TIMER},
        {TB_PORT_TIMER_CONTROL, 0xB6},
        {TB_PORT_TIMER_2, 0x5F},
        {TB_PORT_TIMER_2, 0x2A},
    };
    g_autoptr(TbPcjr) machine = new_watched_machine(0);
    guint n_periods = 0;

    for (guint i = 0; i < G_N_ELEMENTS(writes); i++)
        tb_pcjr_write_port(machine, writes[i][0], writes[i][1]);
    g_assert_cmphex(tb_pcjr_read_port(machine, TB_PORT_A), ==, TB_SOURCE_TIMER);
    tb_pcjr_run(machine, machine->card.clock_hz);

    g_autoptr(TbAudio) sound = tb_pcjr_take_audio(machine);
    for (gsize i = 1; i < sound->n_samples; i++)
        n_periods += sound->samples[i - 1] > 0 && sound->samples[i] <= 0;
    g_assert_cmpfloat_with_epsilon(tb_audio_seconds(sound), 1, 0.001);
    g_assert_cmpfloat_with_epsilon(n_periods, 440, 2.5);
}

static TbPortAccess
latest_access(const TbTrace *trace)
{
    TbChanges marks = tb_trace_marks(trace);

    return (TbPortAccess){.code = marks.items[marks.n_items - 1].value};
}

static void
test_stepping(void)
{
    g_autoptr(TbPcjr) machine = new_watched_machine(TB_TRACE_DEFAULT_CAPACITY);
    g_autoptr(TbEntry) entry = tb_rig_lpc_entry("word", 40);
    const TbTrace *trace = machine->probe->trace;

    begin_entry(machine, entry);
    guint32 address = tb_cpu_address(machine->cpu);
    tb_pcjr_step_instruction(machine);
    g_assert_cmphex(tb_cpu_address(machine->cpu), ==, address + 1);

    tb_pcjr_step_access(machine);
    g_assert_cmpuint(tb_trace_marks(trace).n_items, ==, 1);

    machine->break_port = TB_PORT_B;
    g_assert_true(tb_pcjr_run(machine, machine->card.clock_hz));
    g_autofree char *meaning = tb_port_access_describe(latest_access(trace));
    g_assert_cmpstr(meaning, ==, "Reset");
    g_assert_cmpstr(tb_port_name(latest_access(trace).port), ==, "Port B");
    g_assert_cmphex(tb_trace_value_at(trace, TB_CARD_SIGNAL_DX, machine->cycle), ==, TB_PORT_B);

    machine->break_port = TB_PCJR_NO_BREAK;
    g_assert_false(tb_pcjr_run(machine, machine->card.clock_hz));
    g_assert_false(tb_pcjr_is_busy(machine));
    /* Two commands, the word and its closing zero; each write is two changes after the start. */
    g_assert_cmpuint(tb_trace_changes(trace, TB_CARD_SIGNAL_WS_N).n_items, ==, 1 + 2 * 43);

    g_autoptr(TbAudio) sound = tb_pcjr_take_audio(machine);
    g_assert_cmpfloat(tb_audio_peak(sound), >, 0.005);
}

static void
test_trace_is_bounded(void)
{
    const gsize capacity = 10000;
    g_autoptr(TbPcjr) machine = new_watched_machine(capacity);
    g_autoptr(TbEntry) entry = tb_rig_cvsd_entry("clip", 2000, 5, 0);
    const TbTrace *trace = machine->probe->trace;

    begin_entry(machine, entry);
    g_assert_true(tb_pcjr_finish(machine, entry->seconds));

    gsize n_items = tb_trace_marks(trace).n_items;
    for (guint signal = 0; signal < TB_CARD_N_SIGNALS; signal++)
        n_items += tb_trace_changes(trace, signal).n_items - 1;
    g_assert_cmpuint(n_items, <=, capacity);
    g_assert_cmpuint(tb_trace_start(trace), >, 0);
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/host/checks", test_checks);
    g_test_add_func("/host/scan", test_scan);
    g_test_add_func("/host/runaways", test_runaways);
    g_test_add_func("/host/random-code", test_random_code);
    g_test_add_func("/host/tone-by-hand", test_tone_by_hand);
    g_test_add_func("/host/stepping", test_stepping);
    g_test_add_func("/host/bounded-trace", test_trace_is_bounded);
    return g_test_run();
}
