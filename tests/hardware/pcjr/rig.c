#include "tests/hardware/pcjr/rig.h"

#include "core/hardware/pcjr/checks.h"
#include "core/lpc/stream.h"
#include "tests/support/support.h"

#define MAX_CALL_SECONDS 60
#define DIRECTION_AND_CARRY 0x0401

GBytes *
tb_rig_build(const TbRomLayout *layout, const TbVocabulary *vocabulary)
{
    g_autoptr(TbImage) image = layout->write(vocabulary, &(TbBuildOptions){0});

    if (image->problems->len > 0)
        g_error("%s", (const char *)g_ptr_array_index(image->problems, 0));
    return g_bytes_ref(image->bytes);
}

TbEntry *
tb_rig_lpc_entry(const char *name, gsize n_bytes)
{
    const TbLpcFormat format = {TB_CHIP_TMS5220};
    const TbFrame stop = {.energy = TB_ENERGY_STOP};
    g_autoptr(GArray) frames = g_array_new(FALSE, FALSE, sizeof(TbFrame));
    gsize n_bits_left = 8 * n_bytes - tb_frame_bits(&stop, format);

    while (n_bits_left >= 8) {
        TbFrame frame = {
            .energy = g_test_rand_int_range(1, TB_ENERGY_STOP),
            .pitch = g_test_rand_int_range(1, 64),
        };

        for (guint i = 0; i < TB_LPC_ORDER; i++)
            frame.k[i] = g_test_rand_int_range(0, 1 << tb_k_bits[i]);
        frame.repeat = tb_frame_bits(&frame, format) > n_bits_left;
        if (tb_frame_bits(&frame, format) > n_bits_left)
            frame.energy = TB_ENERGY_SILENCE;
        n_bits_left -= tb_frame_bits(&frame, format);
        g_array_append_val(frames, frame);
    }
    g_array_append_val(frames, stop);

    g_autoptr(GBytes) data = tb_stream_pack(format, (const TbFrame *)frames->data, frames->len);
    g_assert_cmpuint(g_bytes_get_size(data), ==, n_bytes);
    return tb_entry_new_lpc(name, TB_CHIP_TMS5220, data);
}

TbEntry *
tb_rig_cvsd_entry(const char *name, gsize n_bytes, int speed, int divisor)
{
    TbEntry *entry = tb_entry_new(name);
    TbCoding coding = entry->coding;
    guint8 *bits = g_malloc(n_bytes);

    for (gsize i = 0; i < n_bytes; i++)
        bits[i] = (guint8)g_test_rand_int();
    coding.codec = TB_CODEC_CVSD;
    coding.cvsd.speed = speed;
    coding.cvsd.divisor = divisor;

    g_autoptr(GBytes) data = g_bytes_new_take(bits, n_bytes);
    tb_entry_set_data(entry, &coding, data);
    return entry;
}

guint8
tb_rig_call(TbPcjr *machine, TbRegisters registers)
{
    guint64 end = machine->cycle + (guint64)MAX_CALL_SECONDS * machine->card.clock_hz;

    registers.dx = 0x1234;
    registers.di = 0x5678;
    registers.bp = 0x9ABC;
    registers.es = 0xDEF0;
    registers.flags = DIRECTION_AND_CARRY;
    tb_pcjr_begin_call(machine, &registers);
    while (machine->state == TB_PCJR_IN_CALL && machine->cycle < end)
        tb_pcjr_run(machine, 1);
    g_assert_cmpint(machine->state, ==, TB_PCJR_IDLE);

    TbRegisters after = tb_cpu_get_registers(machine->cpu);
    g_assert_cmphex(after.flags & DIRECTION_AND_CARRY, ==, DIRECTION_AND_CARRY);
    registers.ax = (registers.ax & 0xFF00) | machine->result;
    registers.sp = after.sp;
    registers.cs = after.cs;
    registers.ss = after.ss;
    registers.ip = after.ip;
    registers.flags = after.flags;
    g_assert_cmpmem(&after, sizeof after, &registers, sizeof registers);
    return machine->result;
}

GBytes *
tb_rig_assemble(const char *source)
{
    g_autoptr(GBytes) text = g_bytes_new(source, strlen(source));
    g_autofree char *source_path = tb_test_write("rom.asm", text);
    g_autofree char *output_path = tb_test_scratch_path("rom.bin");
    g_autoptr(TbTestRun) run =
        tb_test_run((const char *const[]){"nasm", source_path, "-o", output_path, NULL});

    g_assert_cmpstr(run->messages, ==, "");
    return tb_test_read(output_path);
}

void
tb_rig_balance(guint8 *rom)
{
    for (guint8 *page = rom; page < rom + TB_CARD_ROM_BYTES; page += TB_CARD_PAGE_BYTES)
        page[TB_CARD_PAGE_BYTES - 1] -= tb_module_sum(page, TB_CARD_PAGE_BYTES);
}
