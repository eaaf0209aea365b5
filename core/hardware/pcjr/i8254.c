#include "core/hardware/pcjr/i8254.h"

#define CONTROL_BCD 0x01
#define CONTROL_BITS 0x3F
#define SELECT_READ_BACK 3
#define READ_BACK_NO_STATUS 0x10
#define READ_BACK_NO_COUNT 0x20
#define STATUS_NULL_COUNT 0x40
#define STATUS_OUT 0x80
#define BCD_MODULUS 10000U
#define BINARY_MODULUS 0x10000U

typedef enum {
    ACCESS_LATCH,
    ACCESS_LOW,
    ACCESS_HIGH,
    ACCESS_BOTH,
} Access;

static Access
access_of(guint8 control)
{
    return control >> 4 & 3;
}

static gboolean
is_periodic(const TbCounter *counter)
{
    return counter->mode == TB_COUNTER_RATE_GENERATOR || counter->mode == TB_COUNTER_SQUARE_WAVE;
}

static gboolean
is_strobe(const TbCounter *counter)
{
    return counter->mode >= TB_COUNTER_SOFTWARE_STROBE;
}

static gboolean
waits_for_gate(const TbCounter *counter)
{
    return counter->mode == TB_COUNTER_ONE_SHOT || counter->mode == TB_COUNTER_HARDWARE_STROBE;
}

static gboolean
is_running(const TbCounter *counter)
{
    return counter->is_counting && (counter->gate || waits_for_gate(counter));
}

/* How far the count is from 0; a count of 0 has a whole turn to go. */
static guint
distance_to_zero(const TbCounter *counter)
{
    guint count = counter->count;

    if (!(counter->control & CONTROL_BCD))
        return count > 0 ? count : BINARY_MODULUS;
    count = (count >> 12) * 1000 + (count >> 8 & 15) * 100 + (count >> 4 & 15) * 10 + (count & 15);
    return count % BCD_MODULUS > 0 ? count % BCD_MODULUS : BCD_MODULUS;
}

static void
count_down(TbCounter *counter, guint n_clocks)
{
    guint step = counter->mode == TB_COUNTER_SQUARE_WAVE ? 2 : 1;
    guint count = distance_to_zero(counter) - step * n_clocks;

    if (counter->control & CONTROL_BCD)
        count = count / 1000 % 10 << 12 | count / 100 % 10 << 8 | count / 10 % 10 << 4 | count % 10;
    counter->count = (guint16)count;
}

static void
load(TbCounter *counter)
{
    counter->is_odd = counter->mode == TB_COUNTER_SQUARE_WAVE && counter->initial_count & 1;
    counter->count = counter->initial_count - counter->is_odd;
    counter->is_null_count = FALSE;
    counter->is_counting = TRUE;
    counter->edge_is_due = is_strobe(counter);
}

static void
clock_square_wave(TbCounter *counter)
{
    if (!counter->edge_is_due) {
        count_down(counter, 1);
        counter->edge_is_due = counter->count == 0;
        if (!counter->edge_is_due || (counter->is_odd && counter->out))
            return;
    }
    counter->out = !counter->out;
    load(counter);
}

static void
clock_running(TbCounter *counter)
{
    if (counter->mode == TB_COUNTER_SQUARE_WAVE) {
        clock_square_wave(counter);
    } else if (counter->mode == TB_COUNTER_RATE_GENERATOR) {
        if (counter->count == 1) {
            load(counter);
            counter->out = TRUE;
        } else {
            count_down(counter, 1);
            counter->out = counter->count != 1;
        }
    } else {
        count_down(counter, 1);
        if (counter->count == 0) {
            counter->out = !counter->edge_is_due;
            counter->edge_is_due = FALSE;
        }
    }
}

void
tb_counter_clock(TbCounter *counter, guint n_clocks)
{
    gboolean restarts = counter->was_triggered && counter->has_count &&
                        (waits_for_gate(counter) || is_periodic(counter));

    if (is_strobe(counter))
        counter->out = TRUE;

    if (counter->load_is_due || restarts) {
        load(counter);
        if (counter->mode == TB_COUNTER_ONE_SHOT)
            counter->out = FALSE;
    } else if (is_running(counter)) {
        if (n_clocks > 1)
            count_down(counter, n_clocks - 1);
        clock_running(counter);
    }
    counter->load_is_due = FALSE;
    counter->was_triggered = FALSE;
}

guint
tb_counter_clocks_to_event(const TbCounter *counter)
{
    if (counter->load_is_due || counter->was_triggered || (is_strobe(counter) && !counter->out))
        return 1;
    if (!is_running(counter))
        return G_MAXUINT;

    guint distance = distance_to_zero(counter);
    if (counter->mode == TB_COUNTER_SQUARE_WAVE)
        return counter->edge_is_due ? 1 : distance / 2;
    if (counter->mode == TB_COUNTER_RATE_GENERATOR)
        return MAX(distance - 1, 1);
    return distance;
}

void
tb_counter_set_gate(TbCounter *counter, gboolean gate)
{
    if (gate && !counter->gate)
        counter->was_triggered = TRUE;
    if (!gate && is_periodic(counter))
        counter->out = TRUE;
    counter->gate = gate != FALSE;
}

void
tb_i8254_init(TbI8254 *timer)
{
    for (guint i = 0; i < TB_I8254_N_COUNTERS; i++)
        timer->counters[i] = (TbCounter){.control = ACCESS_BOTH << 4, .gate = TRUE, .out = TRUE};
}

static void
latch_count(TbCounter *counter)
{
    if (!counter->count_is_latched)
        counter->latched_count = counter->count;
    counter->count_is_latched = TRUE;
}

static void
latch_status(TbCounter *counter)
{
    if (!counter->status_is_latched) {
        counter->latched_status = counter->control | (counter->out ? STATUS_OUT : 0) |
                                  (counter->is_null_count ? STATUS_NULL_COUNT : 0);
    }
    counter->status_is_latched = TRUE;
}

static void
read_back(TbI8254 *timer, guint8 command)
{
    for (guint i = 0; i < TB_I8254_N_COUNTERS; i++) {
        if (!(command & 2U << i))
            continue;
        if (!(command & READ_BACK_NO_COUNT))
            latch_count(&timer->counters[i]);
        if (!(command & READ_BACK_NO_STATUS))
            latch_status(&timer->counters[i]);
    }
}

static void
write_control(TbCounter *counter, guint8 control)
{
    guint mode = control >> 1 & 7;

    /* The top bit of the mode is ignored in modes 2 and 3. */
    if (mode > TB_COUNTER_HARDWARE_STROBE)
        mode &= 3;
    *counter = (TbCounter){
        .control = control & CONTROL_BITS,
        .mode = mode,
        .gate = counter->gate,
        .out = mode != TB_COUNTER_TERMINAL_COUNT,
        .initial_count = counter->initial_count,
        .count = counter->count,
        .is_null_count = TRUE,
    };
}

static void
write_count(TbCounter *counter, guint8 value)
{
    Access access = access_of(counter->control);

    if (counter->mode == TB_COUNTER_TERMINAL_COUNT) {
        counter->out = FALSE;
        counter->is_counting = FALSE;
        counter->load_is_due = FALSE;
    }
    if (access == ACCESS_BOTH && !counter->writes_high_byte) {
        counter->low_byte = value;
        counter->writes_high_byte = TRUE;
        return;
    }

    counter->initial_count = access == ACCESS_LOW ? value : value << 8 | counter->low_byte;
    counter->writes_high_byte = FALSE;
    counter->has_count = TRUE;
    counter->is_null_count = TRUE;
    /* A running wave takes its new count at the end of the period. */
    if (!waits_for_gate(counter) && !(is_periodic(counter) && counter->is_counting))
        counter->load_is_due = TRUE;
}

void
tb_i8254_write(TbI8254 *timer, guint address, guint8 value)
{
    guint selected = value >> 6;

    if (address != TB_I8254_CONTROL)
        write_count(&timer->counters[address], value);
    else if (selected == SELECT_READ_BACK)
        read_back(timer, value);
    else if (access_of(value) == ACCESS_LATCH)
        latch_count(&timer->counters[selected]);
    else
        write_control(&timer->counters[selected], value);
}

guint8
tb_i8254_read(TbI8254 *timer, guint address)
{
    if (address == TB_I8254_CONTROL)
        return 0xFF;

    TbCounter *counter = &timer->counters[address];
    if (counter->status_is_latched) {
        counter->status_is_latched = FALSE;
        return counter->latched_status;
    }

    Access access = access_of(counter->control);
    guint16 count = counter->count_is_latched ? counter->latched_count : counter->count;
    gboolean is_high = access == ACCESS_HIGH || counter->reads_high_byte;

    counter->reads_high_byte = access == ACCESS_BOTH && !is_high;
    if (!counter->reads_high_byte)
        counter->count_is_latched = FALSE;
    return (guint8)(is_high ? count >> 8 : count);
}
