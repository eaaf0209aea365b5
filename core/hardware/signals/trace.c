#include "core/hardware/signals/trace.h"

struct TbTrace {
    const TbSignal *signals;
    guint n_signals;
    double clock_hz;
    gsize capacity;
    gsize n_stored; /* beyond each signal's first value */
    guint64 start;
    guint64 end;
    GArray **changes; /* of TbChange, by signal */
    GArray *marks;
};

TbTrace *
tb_trace_new(const TbSignal *signals, guint n_signals, double clock_hz, gsize capacity)
{
    TbTrace *trace = g_new(TbTrace, 1);

    *trace = (TbTrace){
        .signals = signals,
        .n_signals = n_signals,
        .clock_hz = clock_hz,
        .capacity = capacity,
        .changes = g_new(GArray *, n_signals),
        .marks = g_array_new(FALSE, FALSE, sizeof(TbChange)),
    };
    for (guint i = 0; i < n_signals; i++)
        trace->changes[i] = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(TbChange)), 1);
    return trace;
}

TbTrace *
tb_trace_copy(const TbTrace *trace)
{
    TbTrace *copy = g_memdup2(trace, sizeof *trace);

    copy->marks = g_array_copy(trace->marks);
    copy->changes = g_new(GArray *, trace->n_signals);
    for (guint i = 0; i < trace->n_signals; i++)
        copy->changes[i] = g_array_copy(trace->changes[i]);
    return copy;
}

void
tb_trace_free(TbTrace *trace)
{
    for (guint i = 0; i < trace->n_signals; i++)
        g_array_unref(trace->changes[i]);
    g_array_unref(trace->marks);
    g_free(trace->changes);
    g_free(trace);
}

static TbChanges
view_of(const GArray *array)
{
    return (TbChanges){(gconstpointer)array->data, array->len};
}

static void
forget_until(TbTrace *trace, guint64 time)
{
    g_array_remove_range(trace->marks, 0, tb_changes_count_until(view_of(trace->marks), time));
    trace->n_stored = trace->marks->len;
    for (guint i = 0; i < trace->n_signals; i++) {
        GArray *changes = trace->changes[i];

        g_array_remove_range(changes, 0, tb_changes_count_until(view_of(changes), time) - 1);
        g_array_index(changes, TbChange, 0).time = time;
        trace->n_stored += changes->len - 1;
    }
    trace->start = time;
}

static gsize
count_after(const TbTrace *trace, guint64 time)
{
    gsize count = trace->marks->len - tb_changes_count_until(view_of(trace->marks), time);

    for (guint i = 0; i < trace->n_signals; i++)
        count += trace->changes[i]->len - tb_changes_count_until(view_of(trace->changes[i]), time);
    return count;
}

/* Halving, rather than dropping one change at a time, keeps each signal a flat array. */
static void
forget_older_half(TbTrace *trace)
{
    guint64 early = trace->start;
    guint64 late = trace->end;

    while (early < late) {
        guint64 middle = early + (late - early) / 2;

        if (count_after(trace, middle) > trace->capacity / 2)
            early = middle + 1;
        else
            late = middle;
    }
    forget_until(trace, late);
}

static void
append(TbTrace *trace, GArray *array, TbChange change)
{
    g_array_append_val(array, change);
    tb_trace_extend(trace, change.time);
    if (++trace->n_stored > trace->capacity)
        forget_older_half(trace);
}

void
tb_trace_set(TbTrace *trace, guint signal, guint64 time, guint32 value)
{
    GArray *changes = trace->changes[signal];
    TbChange *last = &g_array_index(changes, TbChange, changes->len - 1);

    if (value == last->value)
        return;

    if (time > last->time) {
        append(trace, changes, (TbChange){time, value});
    } else if (changes->len > 1 && last[-1].value == value) {
        g_array_set_size(changes, changes->len - 1);
        trace->n_stored--;
    } else {
        last->value = value;
    }
}

void
tb_trace_mark(TbTrace *trace, guint64 time, guint32 code)
{
    append(trace, trace->marks, (TbChange){time, code});
}

void
tb_trace_extend(TbTrace *trace, guint64 time)
{
    trace->end = MAX(trace->end, time);
}

guint
tb_trace_n_signals(const TbTrace *trace)
{
    return trace->n_signals;
}

const TbSignal *
tb_trace_signal(const TbTrace *trace, guint signal)
{
    return &trace->signals[signal];
}

double
tb_trace_clock_hz(const TbTrace *trace)
{
    return trace->clock_hz;
}

guint64
tb_trace_start(const TbTrace *trace)
{
    return trace->start;
}

guint64
tb_trace_end(const TbTrace *trace)
{
    return trace->end;
}

TbChanges
tb_trace_changes(const TbTrace *trace, guint signal)
{
    return view_of(trace->changes[signal]);
}

TbChanges
tb_trace_marks(const TbTrace *trace)
{
    return view_of(trace->marks);
}

gsize
tb_changes_count_until(TbChanges changes, guint64 time)
{
    gsize low = 0;
    gsize high = changes.n_items;

    while (low < high) {
        gsize middle = low + (high - low) / 2;

        if (changes.items[middle].time <= time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

guint32
tb_trace_value_at(const TbTrace *trace, guint signal, guint64 time)
{
    TbChanges changes = tb_trace_changes(trace, signal);
    gsize count = tb_changes_count_until(changes, time);

    return changes.items[count > 0 ? count - 1 : 0].value;
}
