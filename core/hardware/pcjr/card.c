#include "core/hardware/pcjr/card.h"

#include "core/audio/audio.h"

#define PCJR_IRQ 1
#define PS2_IRQ 7
#define TONE_LEVEL 0.25F

/* From the TMS5220's data sheet: until READY, and then until the next access can begin. */
#define WRITE_US 22
#define READ_US 13
#define SHORT_COMMAND_US 42
#define SPEAK_US 287
#define RESET_US 300
#define BRANCH_US 595

TbCvsdClock
tb_card_clock(TbCardProfile profile)
{
    return profile == TB_CARD_PCJR ? TB_CVSD_CLOCK_PCJR : TB_CVSD_CLOCK_PS2;
}

guint
tb_card_irq_number(TbCardProfile profile)
{
    return profile == TB_CARD_PCJR ? PCJR_IRQ : PS2_IRQ;
}

void
tb_card_init(TbCard *card, TbCardProfile profile)
{
    *card = (TbCard){
        .profile = profile,
        .clock_hz = (guint)tb_cvsd_clock_hz(tb_card_clock(profile)),
        .codec = tb_cvsd_codec(&tb_cvsd_default_format),
    };
    tb_i8255_init(&card->ppi);
    tb_i8254_init(&card->timer);
    tb_shift_register_init(&card->shifter);
    tb_tms5220_init(&card->speech, TB_CHIP_TMS5220);
}

static guint
cycles_in(const TbCard *card, guint microseconds)
{
    return (guint)((guint64)microseconds * card->clock_hz / G_USEC_PER_SEC);
}

static guint
command_microseconds(guint8 command)
{
    switch (command & TB_TMS5220_COMMAND_MASK) {
    case TB_TMS5220_SPEAK:
        return SPEAK_US;
    case TB_TMS5220_RESET:
        return RESET_US;
    case TB_TMS5220_READ_AND_BRANCH:
        return BRANCH_US;
    default:
        return SHORT_COMMAND_US;
    }
}

static void
update_pulse_gate(TbCard *card)
{
    tb_counter_set_gate(&card->timer.counters[TB_TIMER_PULSE],
                        card->speech.interrupt || !(card->latch.bits & TB_LATCH_INTERRUPT_ON));
}

static void
follow_strobes(TbCard *card)
{
    guint8 outputs = card->ppi.outputs[TB_I8255_C];
    guint8 strobe = outputs & TB_PORT_C_WRITE ? TB_PORT_C_WRITE : outputs & TB_PORT_C_READ;

    if (strobe == card->strobe)
        return;
    if (card->is_busy && card->strobe == TB_PORT_C_WRITE)
        card->events |= TB_CARD_LOST_BYTE;
    card->strobe = strobe;
    card->is_busy = strobe != 0;
    card->cycles_to_ready =
        card->cycles_to_accept + cycles_in(card, strobe == TB_PORT_C_WRITE ? WRITE_US : READ_US);
}

static void
try_to_finish_access(TbCard *card)
{
    if (card->faults & TB_FAULT_NEVER_READY)
        return;

    if (card->strobe == TB_PORT_C_READ) {
        card->data_bus = tb_tms5220_read(&card->speech);
    } else if (tb_tms5220_is_ready(&card->speech)) {
        card->data_bus = card->ppi.outputs[TB_I8255_B];
        if (tb_tms5220_write(&card->speech, card->data_bus) == TB_TMS5220_TOOK_DATA)
            card->events |= TB_CARD_QUEUED_BYTE;
        else
            card->cycles_to_accept = cycles_in(card, command_microseconds(card->data_bus));
    } else {
        return;
    }
    card->is_busy = FALSE;
    update_pulse_gate(card);
}

/* The codec's time constants are fixed, so what they do in one bit follows the timer. */
static void
tune_codec(TbCard *card)
{
    guint16 divisor = card->timer.counters[TB_TIMER_BIT_CLOCK].initial_count;

    if (divisor != card->cvsd_divisor && divisor != 0) {
        card->cvsd_divisor = divisor;
        card->codec.circuit =
            tb_cvsd_circuit(&tb_cvsd_default_format, (double)card->clock_hz / divisor);
    }
}

/* The bit clock has risen, which is the falling edge that channel 1 counts behind its inverter. */
static void
clock_bit(TbCard *card)
{
    TbCounter *frame = &card->timer.counters[TB_TIMER_FRAME];
    gboolean frame_was_high = frame->out;
    gboolean is_recording = tb_card_is_recording(card);

    tune_codec(card);
    if (is_recording) {
        card->cvsd_bit = tb_cvsd_encode_bit(&card->codec, card->microphone);
        tb_shift_register_shift(&card->shifter, card->cvsd_bit);
    } else {
        card->cvsd_bit = tb_shift_register_shift(&card->shifter, card->shifter.shifting & 1);
        tb_cvsd_decode_bit(&card->codec, card->cvsd_bit);
    }

    tb_counter_clock(frame, 1);
    if (frame_was_high && !frame->out) {
        gboolean in_time = tb_shift_register_transfer(&card->shifter, is_recording);

        card->events |= in_time ? TB_CARD_MOVED_BYTE : TB_CARD_MOVED_BYTE | TB_CARD_MISSED_BYTE;
    }
}

guint
tb_card_advance(TbCard *card, guint max_cycles)
{
    TbCounter *bit_clock = &card->timer.counters[TB_TIMER_BIT_CLOCK];
    TbCounter *pulse = &card->timer.counters[TB_TIMER_PULSE];
    gboolean clock_was_high = bit_clock->out;
    guint to_bit_clock = tb_counter_clocks_to_event(bit_clock);
    guint to_pulse = tb_counter_clocks_to_event(pulse);
    guint to_sample = (card->clock_hz - card->sample_phase - 1) / TB_LPC_RATE_HZ + 1;
    guint to_ready = card->is_busy && card->cycles_to_ready > 0 ? card->cycles_to_ready : G_MAXUINT;
    guint to_event = MIN(MIN(to_ready, to_sample), MIN(to_bit_clock, to_pulse));
    guint n_cycles = MIN(to_event, max_cycles);

    card->has_changed = n_cycles == to_event;
    card->cycles_to_ready -= MIN(n_cycles, card->cycles_to_ready);
    card->cycles_to_accept -= MIN(n_cycles, card->cycles_to_accept);

    if (to_pulse != G_MAXUINT)
        tb_counter_clock(pulse, n_cycles);
    if (to_bit_clock != G_MAXUINT && !(card->faults & TB_FAULT_NO_CLOCK))
        tb_counter_clock(bit_clock, n_cycles);
    if (bit_clock->out && !clock_was_high)
        clock_bit(card);

    card->sample_phase += n_cycles * TB_LPC_RATE_HZ;
    if (card->sample_phase >= card->clock_hz) {
        card->sample_phase -= card->clock_hz;
        card->speech_sample = tb_tms5220_step(&card->speech);
        update_pulse_gate(card);
    }
    if (card->is_busy && card->cycles_to_ready == 0)
        try_to_finish_access(card);
    return n_cycles;
}

gboolean
tb_card_has_port(guint16 port)
{
    return (port >= TB_PORT_A && port <= TB_PORT_TIMER_CONTROL) || port == TB_PORT_SHIFT_REGISTER ||
           tb_latch_number(port) != 0;
}

void
tb_card_write(TbCard *card, guint16 port, guint8 value)
{
    guint latch = tb_latch_number(port);

    if (latch != 0) {
        if (!(card->faults & TB_FAULT_LATCH_STUCK))
            tb_latch_write(&card->latch, latch, value);
        update_pulse_gate(card);
    } else if (port == TB_PORT_SHIFT_REGISTER) {
        tb_shift_register_write(&card->shifter, value);
    } else if (port >= TB_PORT_TIMER_0) {
        tb_i8254_write(&card->timer, port - TB_PORT_TIMER_0, value);
    } else {
        tb_i8255_write(&card->ppi, port - TB_PORT_A, value);
        follow_strobes(card);
    }
}

guint8
tb_card_peek(const TbCard *card, TbI8255Register port)
{
    const TbCounter *counters = card->timer.counters;
    guint8 pins = 0;

    if (port == TB_I8255_B) {
        pins = card->strobe == TB_PORT_C_READ && !card->is_busy ? card->data_bus : 0xFF;
    } else if (port == TB_I8255_C) {
        pins = (card->is_busy ? TB_PORT_C_BUSY : 0) |
               (card->speech.interrupt ? 0 : TB_PORT_C_NO_INTERRUPT) |
               (counters[TB_TIMER_FRAME].out ? TB_PORT_C_FRAME : 0) |
               (counters[TB_TIMER_BIT_CLOCK].out ? 0 : TB_PORT_C_NOT_CLOCK);
    }
    return tb_i8255_read(&card->ppi, port, pins);
}

guint8
tb_card_read(TbCard *card, guint16 port)
{
    guint latch = tb_latch_number(port);

    if (latch != 0)
        return tb_latch_read(&card->latch, latch);
    if (port == TB_PORT_SHIFT_REGISTER)
        return tb_shift_register_read(&card->shifter);
    if (port >= TB_PORT_TIMER_0)
        return tb_i8254_read(&card->timer, port - TB_PORT_TIMER_0);
    return port == TB_PORT_MODE ? 0xFF : tb_card_peek(card, port - TB_PORT_A);
}

float
tb_card_audio(const TbCard *card)
{
    if (!(card->latch.bits & TB_LATCH_CHANNEL_ON))
        return 0;

    switch (card->ppi.outputs[TB_I8255_A] & TB_PORT_A_SOURCE) {
    case TB_SOURCE_LPC:
        return card->speech_sample / TB_PCM16_SCALE;
    case TB_SOURCE_CVSD:
        return tb_cvsd_output(&card->codec);
    case TB_SOURCE_TIMER:
        return card->timer.counters[TB_TIMER_PULSE].out ? TONE_LEVEL : -TONE_LEVEL;
    default:
        return 0;
    }
}
