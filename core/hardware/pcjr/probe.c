#include "core/hardware/pcjr/probe.h"

#include "core/base/bytes.h"

/* clang-format off */
static const TbSignal signals[TB_CARD_N_SIGNALS] = {
    {"CVSD_CLOCK", 1}, {"FRAME", 1}, {"CVSD_DATA", 1},
    {"WS_N", 1}, {"RS_N", 1}, {"READY_N", 1}, {"INT_N", 1}, {"IRQ", 1}, {"PAGE", 2}, {"DATA", 8},

    {"PORT_A", 8, TRUE}, {"PORT_C", 8, TRUE}, {"MODE", 8, TRUE}, {"LATCH", 2, TRUE},
    {"SHIFTING", 8, TRUE}, {"HOLDING", 8, TRUE}, {"STATUS", 8, TRUE}, {"FIFO_COUNT", 5, TRUE},
    {"FIFO_0", 32, TRUE}, {"FIFO_4", 32, TRUE}, {"FIFO_8", 32, TRUE}, {"FIFO_12", 32, TRUE},
    {"GATE_0", 1, TRUE}, {"GATE_1", 1, TRUE}, {"GATE_2", 1, TRUE},
    {"OUT_0", 1, TRUE}, {"OUT_1", 1, TRUE}, {"OUT_2", 1, TRUE},

    {"MODE_0", 3, TRUE}, {"MODE_1", 3, TRUE}, {"MODE_2", 3, TRUE},
    {"INITIAL_0", 16, TRUE}, {"INITIAL_1", 16, TRUE}, {"INITIAL_2", 16, TRUE},
    {"COUNT_0", 16, TRUE}, {"COUNT_1", 16, TRUE}, {"COUNT_2", 16, TRUE},
    {"AX", 16, TRUE}, {"BX", 16, TRUE}, {"CX", 16, TRUE}, {"DX", 16, TRUE},
    {"SI", 16, TRUE}, {"DI", 16, TRUE}, {"BP", 16, TRUE}, {"SP", 16, TRUE},
    {"CS", 16, TRUE}, {"DS", 16, TRUE}, {"ES", 16, TRUE}, {"SS", 16, TRUE},
    {"IP", 16, TRUE}, {"FLAGS", 16, TRUE},
};
/* clang-format on */

TbProbe *
tb_probe_new(const TbCard *card, gboolean keeps_registers, gsize capacity)
{
    TbProbe *probe = g_new0(TbProbe, 1);

    probe->keeps_registers = keeps_registers;
    probe->trace = tb_trace_new(signals, keeps_registers ? TB_CARD_N_SIGNALS : TB_CARD_N_PINS,
                                card->clock_hz, capacity);
    return probe;
}

void
tb_probe_free(TbProbe *probe)
{
    tb_trace_free(probe->trace);
    g_free(probe);
}

static inline void
note(TbProbe *probe, guint64 time, guint signal, guint32 value)
{
    if (probe->values[signal] != value) {
        probe->values[signal] = value;
        tb_trace_set(probe->trace, signal, time, value);
    }
}

static void
watch_registers(TbProbe *probe, guint64 time, const TbCard *card)
{
    note(probe, time, TB_CARD_SIGNAL_PORT_A, card->ppi.outputs[TB_I8255_A]);
    note(probe, time, TB_CARD_SIGNAL_PORT_C, tb_card_peek(card, TB_I8255_C));
    note(probe, time, TB_CARD_SIGNAL_MODE, card->ppi.mode);
    note(probe, time, TB_CARD_SIGNAL_LATCH, card->latch.bits);
    note(probe, time, TB_CARD_SIGNAL_SHIFTING, card->shifter.shifting);
    note(probe, time, TB_CARD_SIGNAL_HOLDING, card->shifter.holding);
    note(probe, time, TB_CARD_SIGNAL_STATUS, card->speech.status);
    note(probe, time, TB_CARD_SIGNAL_FIFO_COUNT, card->speech.fifo_count);
    for (guint i = 0; i < TB_TMS5220_FIFO_BYTES / 4; i++)
        note(probe, time, TB_CARD_SIGNAL_FIFO + i, tb_get_le32(&card->speech.fifo[4 * i]));
    for (guint i = 0; i < TB_I8254_N_COUNTERS; i++) {
        note(probe, time, TB_CARD_SIGNAL_GATE + i, card->timer.counters[i].gate);
        note(probe, time, TB_CARD_SIGNAL_OUT + i, card->timer.counters[i].out);
    }
}

void
tb_probe_watch(TbProbe *probe, guint64 time, const TbCard *card)
{
    note(probe, time, TB_CARD_SIGNAL_CVSD_CLOCK, card->timer.counters[TB_TIMER_BIT_CLOCK].out);
    note(probe, time, TB_CARD_SIGNAL_FRAME, card->timer.counters[TB_TIMER_FRAME].out);
    note(probe, time, TB_CARD_SIGNAL_CVSD_DATA, card->cvsd_bit);
    note(probe, time, TB_CARD_SIGNAL_WS_N, card->strobe != TB_PORT_C_WRITE);
    note(probe, time, TB_CARD_SIGNAL_RS_N, card->strobe != TB_PORT_C_READ);
    note(probe, time, TB_CARD_SIGNAL_READY_N, card->is_busy);
    note(probe, time, TB_CARD_SIGNAL_INT_N, !card->speech.interrupt);
    note(probe, time, TB_CARD_SIGNAL_IRQ, tb_card_irq_level(card));
    note(probe, time, TB_CARD_SIGNAL_PAGE, tb_card_page(card));
    note(probe, time, TB_CARD_SIGNAL_DATA, tb_card_peek(card, TB_I8255_B));
    if (probe->keeps_registers)
        watch_registers(probe, time, card);
}

void
tb_probe_snapshot(TbProbe *probe, guint64 time, const TbCard *card, const TbRegisters *registers,
                  const TbPortAccess *access)
{
    const guint16 words[] = {
        registers->ax, registers->bx, registers->cx, registers->dx,    registers->si,
        registers->di, registers->bp, registers->sp, registers->cs,    registers->ds,
        registers->es, registers->ss, registers->ip, registers->flags,
    };

    tb_probe_watch(probe, time, card);
    tb_trace_extend(probe->trace, time);
    if (!probe->keeps_registers)
        return;

    for (guint i = 0; i < TB_I8254_N_COUNTERS; i++) {
        const TbCounter *counter = &card->timer.counters[i];

        note(probe, time, TB_CARD_SIGNAL_TIMER_MODE + i, counter->mode);
        note(probe, time, TB_CARD_SIGNAL_INITIAL_COUNT + i, counter->initial_count);
        note(probe, time, TB_CARD_SIGNAL_COUNT + i, counter->count);
    }
    for (guint i = 0; i < G_N_ELEMENTS(words); i++)
        note(probe, time, TB_CARD_SIGNAL_AX + i, words[i]);
    if (access != NULL)
        tb_trace_mark(probe->trace, time, access->code);
}
