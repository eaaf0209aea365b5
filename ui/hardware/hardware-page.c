/* The machine runs while something is happening in it, unless it is paused. So the trace of a word
 * stays in view once the word is over. */
#include "ui/hardware/hardware-page.h"

#include "ui/common/dialogs.h"
#include "ui/common/style.h"
#include "ui/common/tasks.h"
#include "ui/hardware/capture-view.h"
#include "ui/hardware/card-view.h"
#include "ui/hardware/export.h"
#include "ui/hardware/spell-view.h"

#include <glib/gi18n.h>

#define TICK_MS 40
#define MAX_SLICE_S 0.2  /* after a stall the machine falls behind, and the window goes on */
#define SOUND_LEAD_S 0.1 /* how far it runs ahead of the speakers */
#define SLOWING_PER_CHOICE 10.0
#define VIEW_MARGIN 0.1

struct _TbHardwarePage {
    AdwBin parent_instance;

    GtkDropDown *machine_chooser;
    GtkDropDown *speed_chooser;
    GtkWidget *transport;
    GtkToggleButton *pause_button;
    GtkWidget *instruction_button;
    GtkLabel *image_label;
    GtkStack *views;
    TbAnalyser *analyser;

    TbWorkbench *workbench;
    TbMachineView *machine_views[TB_N_MACHINES];
    TbMachineView *view;
    TbMachineViewClass *machine; /* the view's */
    TbFitting *fitting;          /* NULL while one is being made */
    GCancellable *fitting_task;
    TbMachine suggested_machine;
    gboolean paused_by_stop; /* such a pause ends with the next word */
    guint tick_id;
    gint64 last_tick_us;
};

G_DEFINE_FINAL_TYPE(TbHardwarePage, tb_hardware_page, ADW_TYPE_BIN)

static const TbTrace *
get_trace(TbHardwarePage *self)
{
    return self->machine->get_trace(self->view);
}

static gboolean
can_run(TbHardwarePage *self)
{
    return self->machine->run != NULL && get_trace(self) != NULL;
}

static void
update_actions(TbHardwarePage *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    const TbEntry *entry = self->fitting != NULL ? tb_fitting_get_entry(self->fitting) : NULL;
    gboolean has_processor = self->machine->step_instruction != NULL;
    gboolean can_speak = entry != NULL && !tb_entry_is_empty(entry) &&
                         (has_processor || tb_fitting_get_place(self->fitting) != TB_NO_ADDRESS);

    gtk_widget_action_set_enabled(widget, "hardware.speak", can_run(self) && can_speak);
    gtk_widget_action_set_enabled(widget, "hardware.step", can_run(self));
    gtk_widget_action_set_enabled(widget, "hardware.step-instruction",
                                  can_run(self) && has_processor);
    gtk_widget_action_set_enabled(widget, "hardware.power-up", can_run(self));
    gtk_widget_action_set_enabled(widget, "hardware.export", get_trace(self) != NULL);
    gtk_widget_set_visible(self->transport, self->machine->run != NULL);
    gtk_widget_set_visible(self->instruction_button, has_processor);
    gtk_widget_set_sensitive(GTK_WIDGET(self->view), self->machine->run == NULL || can_run(self));
}

static void
show_registers(TbHardwarePage *self)
{
    if (get_trace(self) != NULL)
        tb_machine_view_show_registers(self->view, tb_analyser_get_cursor(self->analyser));
}

/* Shows the machine as it is now. */
static void
show_present(TbHardwarePage *self)
{
    tb_analyser_update(self->analyser, FALSE);
    if (tb_analyser_get_cursor(self->analyser) == TB_TIME_NOW)
        show_registers(self);
    else
        tb_analyser_set_cursor(self->analyser, TB_TIME_NOW);
    tb_analyser_reveal_cursor(self->analyser);
}

static void
stop_running(TbHardwarePage *self)
{
    g_clear_handle_id(&self->tick_id, g_source_remove);
}

static gboolean
on_tick(gpointer data)
{
    TbHardwarePage *self = data;
    guint slowing = gtk_drop_down_get_selected(self->speed_chooser);
    gint64 now_us = g_get_monotonic_time();
    double seconds = MIN((double)(now_us - self->last_tick_us) / G_USEC_PER_SEC, MAX_SLICE_S);
    gboolean hit_break =
        !self->machine->run(self->view, seconds / pow(SLOWING_PER_CHOICE, slowing));
    g_autoptr(TbAudio) sound = self->machine->take_audio(self->view);

    self->last_tick_us = now_us;
    if (slowing == 0 && sound->n_samples > 0)
        tb_workbench_stream_audio(self->workbench, sound);

    if (hit_break) {
        gtk_toggle_button_set_active(self->pause_button, TRUE);
        return G_SOURCE_REMOVE;
    }
    if (!self->machine->is_active(self->view))
        stop_running(self);
    tb_analyser_update(self->analyser, self->tick_id != 0);
    if (tb_analyser_get_cursor(self->analyser) == TB_TIME_NOW) {
        show_registers(self);
        if (slowing > 0)
            tb_analyser_reveal_cursor(self->analyser);
    }
    return self->tick_id != 0;
}

static void
run_if_active(TbHardwarePage *self)
{
    if (self->tick_id != 0 || !can_run(self) || !self->machine->is_active(self->view) ||
        gtk_toggle_button_get_active(self->pause_button) ||
        !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;

    self->last_tick_us = g_get_monotonic_time();
    if (gtk_drop_down_get_selected(self->speed_chooser) == 0)
        self->last_tick_us -= (gint64)(SOUND_LEAD_S * G_USEC_PER_SEC);
    self->tick_id = g_timeout_add(TICK_MS, on_tick, self);
}

static void
on_pause_toggled(TbHardwarePage *self)
{
    self->paused_by_stop = FALSE;
    if (self->tick_id != 0) {
        stop_running(self);
        show_present(self);
    }
    run_if_active(self);
}

static void
on_stopped(TbHardwarePage *self)
{
    if (self->tick_id == 0)
        return;
    gtk_toggle_button_set_active(self->pause_button, TRUE);
    self->paused_by_stop = TRUE;
}

static void
on_replaced(TbHardwarePage *self, TbMachineView *view)
{
    if (view != self->view)
        return;
    stop_running(self);
    tb_analyser_set_trace(self->analyser, get_trace(self), self->machine->describe);
    show_registers(self);
    update_actions(self);
}

static void
on_poked(TbHardwarePage *self)
{
    show_present(self);
    run_if_active(self);
}

static void
on_triggered(TbHardwarePage *self, double length_s)
{
    const TbTrace *trace = get_trace(self);
    double now_s = (double)tb_trace_end(trace) / tb_trace_clock_hz(trace);

    tb_analyser_show_span(self->analyser, (TbSpan){now_s, now_s + length_s});
    if (self->paused_by_stop)
        gtk_toggle_button_set_active(self->pause_button, FALSE);
    on_poked(self);
}

static void
on_pointed(TbHardwarePage *self, guint64 start, guint64 end, TbMachineView *view)
{
    if (view != self->view)
        return;

    double tick_s = 1 / tb_trace_clock_hz(get_trace(self));
    double margin_s = (double)(end - start) * tick_s * VIEW_MARGIN;
    tb_analyser_show_span(self->analyser, (TbSpan){(double)start * tick_s - margin_s,
                                                   (double)end * tick_s + 2 * margin_s});
    tb_analyser_set_cursor(self->analyser, end);
}

static void
load_fitting(TbHardwarePage *self)
{
    static const char *const sources[] = {
        [TB_IMAGE_OWN] = N_("Running the open ROM"),
        [TB_IMAGE_BUILT] = N_("Running a ROM built from the vocabulary"),
        [TB_IMAGE_ONE_ENTRY] = N_("Running the selected entry alone"),
    };

    self->machine->load(self->view, self->fitting);
    gtk_label_set_text(self->image_label,
                       self->fitting->image != NULL ? _(sources[self->fitting->source]) : "");
    update_actions(self);
}

static gboolean
make_fitting(gpointer data, const TbJob *job, GError **error)
{
    return tb_fitting_make(*(TbFitting **)data, job, error);
}

static void
on_fitted(gpointer owner, gpointer data, const GError *error)
{
    TbHardwarePage *self = owner;

    self->fitting = g_steal_pointer((TbFitting **)data);
    load_fitting(self);
}

static void
free_fitting_slot(gpointer data)
{
    g_clear_pointer((TbFitting **)data, tb_fitting_free);
    g_free(data);
}

static void
fit_vocabulary(TbHardwarePage *self)
{
    static const TbTaskClass task = {make_fitting, on_fitted, free_fitting_slot};
    TbMachine machine = gtk_drop_down_get_selected(self->machine_chooser);
    const TbVocabulary *vocabulary = tb_workbench_get_vocabulary(self->workbench);
    guint position = tb_workbench_get_position(self->workbench);
    TbFitting *fitting = self->fitting;

    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;

    if (fitting != NULL && fitting->machine == machine && fitting->vocabulary == vocabulary) {
        gboolean is_same = fitting->position == position;

        fitting->position = position;
        if (is_same || tb_fitting_get_place(fitting) != TB_NO_ADDRESS) {
            load_fitting(self);
            return;
        }
    }
    g_clear_pointer(&self->fitting, tb_fitting_free);
    update_actions(self);
    fitting = tb_fitting_new(machine, vocabulary, position);
    tb_task_restart(&self->fitting_task, &task, self, g_memdup2(&fitting, sizeof fitting));
}

static void
on_machine_chosen(TbHardwarePage *self)
{
    self->view = self->machine_views[gtk_drop_down_get_selected(self->machine_chooser)];
    self->machine = TB_MACHINE_VIEW_GET_CLASS(self->view);
    gtk_stack_set_visible_child(self->views, GTK_WIDGET(self->view));
    on_replaced(self, self->view);
    fit_vocabulary(self);
    run_if_active(self);
}

/* Until the user picks another, the machine is the one that the vocabulary was made for. */
static void
follow_vocabulary(TbHardwarePage *self)
{
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;

    TbChipId chip = tb_workbench_get_new_coding(self->workbench).lpc.chip;
    TbMachine shown = gtk_drop_down_get_selected(self->machine_chooser);
    gboolean follows = shown == self->suggested_machine;

    self->suggested_machine =
        tb_chip_get(chip)->family == TB_FAMILY_51XX ? TB_MACHINE_SPEAK_AND_SPELL : TB_MACHINE_PCJR;
    if (follows && shown != self->suggested_machine)
        gtk_drop_down_set_selected(self->machine_chooser, self->suggested_machine);
    else
        fit_vocabulary(self);
}

static void
act_speak(GtkWidget *widget, const char *name, GVariant *parameter)
{
    TbHardwarePage *self = TB_HARDWARE_PAGE(widget);

    tb_workbench_stop(self->workbench);
    self->machine->speak_entry(self->view);
}

static void
act_pause(GtkWidget *widget, const char *name, GVariant *parameter)
{
    GtkToggleButton *button = TB_HARDWARE_PAGE(widget)->pause_button;

    gtk_toggle_button_set_active(button, !gtk_toggle_button_get_active(button));
}

static void
act_step(GtkWidget *widget, const char *name, GVariant *parameter)
{
    TbHardwarePage *self = TB_HARDWARE_PAGE(widget);

    gtk_toggle_button_set_active(self->pause_button, TRUE);
    if (g_str_has_suffix(name, "instruction"))
        self->machine->step_instruction(self->view);
    else
        self->machine->step_to_mark(self->view);
    tb_audio_unref(self->machine->take_audio(self->view));
    show_present(self);
}

static void
act_power_up(GtkWidget *widget, const char *name, GVariant *parameter)
{
    TbHardwarePage *self = TB_HARDWARE_PAGE(widget);

    self->machine->power_up(self->view);
}

void
tb_hardware_page_open_capture(TbHardwarePage *self, const char *path)
{
    gtk_drop_down_set_selected(self->machine_chooser, TB_MACHINE_CAPTURE);
    tb_capture_view_open(TB_CAPTURE_VIEW(self->view), path);
}

static void
on_capture_chosen(gpointer owner, const char *const *paths)
{
    tb_hardware_page_open_capture(owner, paths[0]);
}

static void
act_open_capture(GtkWidget *widget, const char *name, GVariant *parameter)
{
    tb_choose_files(widget, _("Open Capture"), FALSE, on_capture_chosen);
}

void
tb_hardware_page_export(TbHardwarePage *self, const char *path)
{
    tb_export_trace(self->workbench, get_trace(self), self->machine->scope, path);
}

static void
on_export_chosen(gpointer owner, const char *const *paths)
{
    tb_hardware_page_export(owner, paths[0]);
}

static void
act_export(GtkWidget *widget, const char *name, GVariant *parameter)
{
    g_autofree char *file_name =
        g_strconcat(TB_HARDWARE_PAGE(widget)->machine->scope, ".vcd", NULL);

    tb_choose_save_path(widget, _("Export Trace"), file_name, on_export_chosen);
}

static void
tb_hardware_page_map(GtkWidget *widget)
{
    TbHardwarePage *self = TB_HARDWARE_PAGE(widget);

    GTK_WIDGET_CLASS(tb_hardware_page_parent_class)->map(widget);
    follow_vocabulary(self);
    run_if_active(self);
}

static void
tb_hardware_page_unmap(GtkWidget *widget)
{
    stop_running(TB_HARDWARE_PAGE(widget));
    GTK_WIDGET_CLASS(tb_hardware_page_parent_class)->unmap(widget);
}

static void
tb_hardware_page_dispose(GObject *object)
{
    TbHardwarePage *self = TB_HARDWARE_PAGE(object);

    tb_task_cancel(&self->fitting_task);
    if (self->analyser != NULL)
        tb_analyser_set_trace(self->analyser, NULL, NULL);
    gtk_widget_dispose_template(GTK_WIDGET(self), TB_TYPE_HARDWARE_PAGE);
    g_clear_pointer(&self->fitting, tb_fitting_free);
    g_clear_object(&self->workbench);
    G_OBJECT_CLASS(tb_hardware_page_parent_class)->dispose(object);
}

static void
tb_hardware_page_class_init(TbHardwarePageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = tb_hardware_page_dispose;
    widget_class->map = tb_hardware_page_map;
    widget_class->unmap = tb_hardware_page_unmap;

    gtk_widget_class_install_action(widget_class, "hardware.speak", NULL, act_speak);
    gtk_widget_class_install_action(widget_class, "hardware.pause", NULL, act_pause);
    gtk_widget_class_install_action(widget_class, "hardware.step", NULL, act_step);
    gtk_widget_class_install_action(widget_class, "hardware.step-instruction", NULL, act_step);
    gtk_widget_class_install_action(widget_class, "hardware.power-up", NULL, act_power_up);
    gtk_widget_class_install_action(widget_class, "hardware.open-capture", NULL, act_open_capture);
    gtk_widget_class_install_action(widget_class, "hardware.export", NULL, act_export);

    tb_style_add_sheet(TB_RESOURCES "/hardware/hardware.css");
    g_type_ensure(TB_TYPE_ANALYSER);
    gtk_widget_class_set_css_name(widget_class, "hardware");
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TB_RESOURCES "/hardware/hardware-page.ui");
    gtk_widget_class_bind_template_child(widget_class, TbHardwarePage, machine_chooser);
    gtk_widget_class_bind_template_child(widget_class, TbHardwarePage, speed_chooser);
    gtk_widget_class_bind_template_child(widget_class, TbHardwarePage, transport);
    gtk_widget_class_bind_template_child(widget_class, TbHardwarePage, pause_button);
    gtk_widget_class_bind_template_child(widget_class, TbHardwarePage, instruction_button);
    gtk_widget_class_bind_template_child(widget_class, TbHardwarePage, image_label);
    gtk_widget_class_bind_template_child(widget_class, TbHardwarePage, views);
    gtk_widget_class_bind_template_child(widget_class, TbHardwarePage, analyser);
    gtk_widget_class_bind_template_callback(widget_class, on_machine_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_pause_toggled);
    gtk_widget_class_bind_template_callback(widget_class, show_registers);
}

static void
tb_hardware_page_init(TbHardwarePage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

static TbMachineView *
add_view(TbHardwarePage *self, TbMachineView *view)
{
    gtk_stack_add_child(self->views, GTK_WIDGET(view));
    g_signal_connect_swapped(view, "replaced", G_CALLBACK(on_replaced), self);
    g_signal_connect_swapped(view, "triggered", G_CALLBACK(on_triggered), self);
    g_signal_connect_swapped(view, "poked", G_CALLBACK(on_poked), self);
    g_signal_connect_swapped(view, "pointed", G_CALLBACK(on_pointed), self);
    return view;
}

GtkWidget *
tb_hardware_page_new(TbWorkbench *workbench)
{
    TbHardwarePage *self = g_object_new(TB_TYPE_HARDWARE_PAGE, NULL);
    TbMachineView **views = self->machine_views;

    self->workbench = g_object_ref(workbench);
    views[TB_MACHINE_PCJR] = views[TB_MACHINE_PS2] = add_view(self, tb_card_view_new(workbench));
    views[TB_MACHINE_SPEAK_AND_SPELL] = add_view(self, tb_spell_view_new());
    views[TB_MACHINE_CAPTURE] = add_view(self, tb_capture_view_new(workbench));
    g_signal_connect_object(workbench, "stopped", G_CALLBACK(on_stopped), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(workbench, "entry-changed", G_CALLBACK(follow_vocabulary), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(tb_workbench_get_document(workbench), "changed",
                            G_CALLBACK(follow_vocabulary), self,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    on_machine_chosen(self);
    return GTK_WIDGET(self);
}
