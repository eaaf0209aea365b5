/* What the Hardware page needs of each machine: its controls and registers, and a way to run it.
 *
 * Signals:
 *   replaced   the trace is another one
 *   triggered  (length_s) the user has begun something that is best seen over this much time
 *   poked      the user has changed something by hand
 *   pointed    (start, end) the user wants to see this part of the trace, with the cursor last */
#pragma once

#include "ui/common/workbench.h"
#include "ui/hardware/analyser.h"
#include "ui/hardware/fitting.h"

#define TB_TYPE_MACHINE_VIEW (tb_machine_view_get_type())
G_DECLARE_DERIVABLE_TYPE(TbMachineView, tb_machine_view, TB, MACHINE_VIEW, GtkBox)

struct _TbMachineViewClass {
    GtkBoxClass parent_class;

    const char *scope; /* for tb_vcd_write() */
    TbDescribeMarkFunc describe;

    /* Powers up anew only if the image is another than before. */
    void (*load)(TbMachineView *self, const TbFitting *fitting);

    /* NULL until there is something to show. What follows is called only once there is. */
    const TbTrace *(*get_trace)(TbMachineView *self);

    /* Shows whatever is not simply one signal in a TbRegisterView. */
    void (*show_details)(TbMachineView *self, guint64 time);

    /* The rest are NULL for a recording. */
    void (*power_up)(TbMachineView *self);
    void (*speak_entry)(TbMachineView *self);
    gboolean (*is_active)(TbMachineView *self);
    gboolean (*run)(TbMachineView *self, double seconds); /* FALSE at a breakpoint */
    void (*step_to_mark)(TbMachineView *self);
    void (*step_instruction)(TbMachineView *self); /* NULL also when there is no processor */
    TbAudio *(*take_audio)(TbMachineView *self);
};

/* As they were at a time in the trace, or at TB_TIME_NOW. */
void tb_machine_view_show_registers(TbMachineView *self, guint64 time);

/* Reading marks the entry when its text is not a hexadecimal number up to `highest`. */
gboolean tb_hex_entry_read(GtkEditable *entry, guint32 highest, guint32 *value);
void tb_hex_entry_write(GtkEditable *entry, int n_digits, guint32 value);
