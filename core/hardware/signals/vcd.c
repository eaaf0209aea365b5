#include "core/hardware/signals/vcd.h"

#include <math.h>

#define FIRST_CODE '!'
#define N_CODES ('~' - FIRST_CODE + 1)
#define FINEST_EXPONENT 12 /* picoseconds */

typedef struct {
    const TbSignal *signal;
    TbChanges changes;
    gsize next;
    guint first_wire;
} Channel;

static void
append_code(GString *text, guint wire)
{
    do
        g_string_append_c(text, FIRST_CODE + wire % N_CODES);
    while ((wire /= N_CODES) > 0);
}

/* PulseView stores a sample per unit, so this is the coarsest unit that keeps ticks apart.
 * Returns the units in a tick. */
static double
append_timescale(GString *text, double clock_hz)
{
    static const char *const units[] = {"s", "ms", "us", "ns", "ps"};
    static const char *const multiples[] = {"1", "100", "10"};
    guint exponent = 0;
    double units_per_second = 1;

    for (; units_per_second < clock_hz && exponent < FINEST_EXPONENT; exponent++)
        units_per_second *= 10;
    g_string_append_printf(text, "$timescale %s %s $end\n", multiples[exponent % 3],
                           units[(exponent + 2) / 3]);
    return units_per_second / clock_hz;
}

static void
append_declaration(GString *text, const Channel *channel)
{
    for (guint bit = channel->signal->n_bits; bit-- > 0;) {
        g_string_append(text, "$var wire 1 ");
        append_code(text, channel->first_wire + bit);
        g_string_append_printf(text, " %s", channel->signal->name);
        if (channel->signal->n_bits > 1)
            g_string_append_printf(text, "[%u]", bit);
        g_string_append(text, " $end\n");
    }
}

static void
append_next_change(GString *text, Channel *channel)
{
    const TbChange *change = &channel->changes.items[channel->next];
    guint32 changed = channel->next == 0 ? G_MAXUINT32 : change->value ^ change[-1].value;

    for (guint bit = 0; bit < channel->signal->n_bits; bit++) {
        if (changed >> bit & 1) {
            g_string_append_c(text, '0' + (change->value >> bit & 1));
            append_code(text, channel->first_wire + bit);
            g_string_append_c(text, '\n');
        }
    }
    channel->next++;
}

static guint64
next_time(const Channel *channel)
{
    if (channel->next == channel->changes.n_items)
        return G_MAXUINT64;
    return channel->changes.items[channel->next].time;
}

static void
append_time(GString *text, guint64 time, double units_per_tick)
{
    g_string_append_printf(text, "#%.0f\n", round((double)time * units_per_tick));
}

GBytes *
tb_vcd_write(const TbTrace *trace, const char *scope)
{
    g_autofree Channel *channels = g_new(Channel, tb_trace_n_signals(trace));
    GString *text = g_string_new("$version Talkbench $end\n");
    double units_per_tick = append_timescale(text, tb_trace_clock_hz(trace));
    guint n_channels = 0;

    g_string_append_printf(text, "$scope module %s $end\n", scope);
    for (guint i = 0, n_wires = 0; i < tb_trace_n_signals(trace); i++) {
        const TbSignal *signal = tb_trace_signal(trace, i);

        if (signal->is_internal)
            continue;
        channels[n_channels] = (Channel){signal, tb_trace_changes(trace, i), 0, n_wires};
        append_declaration(text, &channels[n_channels++]);
        n_wires += signal->n_bits;
    }
    g_string_append(text, "$upscope $end\n$enddefinitions $end\n");

    for (guint64 time = tb_trace_start(trace);;) {
        guint64 following = tb_trace_end(trace);

        append_time(text, time, units_per_tick);
        for (guint i = 0; i < n_channels; i++) {
            if (next_time(&channels[i]) == time)
                append_next_change(text, &channels[i]);
            following = MIN(following, next_time(&channels[i]));
        }
        if (following == time)
            return g_string_free_to_bytes(text);
        time = following;
    }
}
