/* Named signals and buses over time, as a logic analyser stores them: only the changes. */
#pragma once

#include <glib.h>

#define TB_TRACE_DEFAULT_CAPACITY ((gsize)1 << 20) /* changes and marks; 16 bytes each */

typedef struct {
    const char *name; /* without spaces */
    guint n_bits;     /* 1 to 32 */
    gboolean
        is_internal; /* a register, kept for looking back, that is neither drawn nor exported */
} TbSignal;

typedef struct {
    guint64 time; /* in ticks of the trace's clock */
    guint32 value;
} TbChange;

typedef struct TbTrace TbTrace;

/* `signals` must outlive the trace, and all start at 0. Past `capacity`, the oldest part of the
 * trace is forgotten. */
TbTrace *tb_trace_new(const TbSignal *signals, guint n_signals, double clock_hz, gsize capacity);
TbTrace *tb_trace_copy(const TbTrace *trace);
void tb_trace_free(TbTrace *trace);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbTrace, tb_trace_free)

/* Cheap when the value is unchanged. The times of one signal must not go back; of several values
 * at one time the last stays. */
void tb_trace_set(TbTrace *trace, guint signal, guint64 time, guint32 value);

/* Records an event, such as a port access, that counts even when it repeats the one before. The
 * code means whatever the machine likes. Times must not go back. */
void tb_trace_mark(TbTrace *trace, guint64 time, guint32 code);

/* Notes that time has passed with no change. */
void tb_trace_extend(TbTrace *trace, guint64 time);

guint tb_trace_n_signals(const TbTrace *trace);
const TbSignal *tb_trace_signal(const TbTrace *trace, guint signal);
double tb_trace_clock_hz(const TbTrace *trace);

/* The start is 0 until something has been forgotten. */
guint64 tb_trace_start(const TbTrace *trace);
guint64 tb_trace_end(const TbTrace *trace);

/* Valid until the trace next changes. */
typedef struct {
    const TbChange *items;
    gsize n_items;
} TbChanges;

/* Never empty: the first item is the value at the start. */
TbChanges tb_trace_changes(const TbTrace *trace, guint signal);
TbChanges tb_trace_marks(const TbTrace *trace);

/* How many of the items lie at or before `time`. */
gsize tb_changes_count_until(TbChanges changes, guint64 time);

guint32 tb_trace_value_at(const TbTrace *trace, guint signal, guint64 time);
