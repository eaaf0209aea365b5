#include "ui/hardware/card-view.h"

#include "core/hardware/pcjr/describe.h"
#include "ui/common/widgets.h"
#include "ui/hardware/call-form.h"
#include "ui/hardware/register-view.h"

#include <glib/gi18n.h>

#define TRACE_CAPACITY (2 * TB_TRACE_DEFAULT_CAPACITY)
#define SPAN_MARGIN_S 0.06
#define MAX_SPAN_S 3.0
#define SHORT_CALL_SPAN_S 2e-3

/* Each name is the port's number. */
static const TbChoice ports[] = {
    {"FB98", N_("Port A")},
    {"FB99", N_("Port B")},
    {"FB9A", N_("Port C")},
    {"FB9B", N_("PPI mode")},
    {"FB9C", N_("Timer 0")},
    {"FB9D", N_("Timer 1")},
    {"FB9E", N_("Timer 2")},
    {"FB9F", N_("Timer control")},
    {"FF98", N_("Shift register")},
    {"FF9F", N_("Audio latch")},
    {NULL},
};

struct _TbCardView {
    TbMachineView parent_instance;

    TbCallForm *call_form;
    AdwBin *port_bin;
    GtkDropDown *port_chooser;
    GtkLabel *port_label;
    GtkEditable *value_entry;
    GtkToggleButton *break_button;
    TbRegisterView *fifo_register;
    GtkLabel *result_label;

    TbWorkbench *workbench;
    TbPcjr *machine;
    gboolean has_called;
};

G_DEFINE_FINAL_TYPE(TbCardView, tb_card_view, TB_TYPE_MACHINE_VIEW)

static char *
describe(guint32 code, gboolean is_brief)
{
    TbPortAccess access = {code};

    if (is_brief)
        return g_strdup_printf("%04X%s%02X", access.port, access.is_write ? "←" : "→",
                               access.value);

    const char *name = tb_port_name(access.port);
    g_autofree char *meaning = tb_port_access_describe(access);
    return g_strdup_printf("%s %04X %02X  %s%s%s", access.is_write ? "OUT" : "IN ", access.port,
                           access.value, name != NULL ? name : "", *meaning != '\0' ? ": " : "",
                           meaning);
}

static const char *
get_port_number(TbCardView *self)
{
    return ports[gtk_drop_down_get_selected(self->port_chooser)].name;
}

static guint16
get_port(TbCardView *self)
{
    return g_ascii_strtoull(get_port_number(self), NULL, 16);
}

static void
on_port_chosen(TbCardView *self)
{
    gtk_label_set_text(self->port_label, get_port_number(self));
}

static void
replace_machine(TbCardView *self, TbCardProfile profile, GBytes *rom)
{
    g_autoptr(TbPcjr) previous = self->machine;

    self->machine =
        tb_pcjr_new(&(TbPcjrOptions){profile, rom, .makes_audio = TRUE,
                                     .trace_capacity = TRACE_CAPACITY, .traces_registers = TRUE});
    self->has_called = FALSE;
    g_signal_emit_by_name(self, "replaced");
}

static void
power_up(TbMachineView *view)
{
    TbCardView *self = TB_CARD_VIEW(view);

    replace_machine(self, self->machine->card.profile, self->machine->rom);
}

static void
load(TbMachineView *view, const TbFitting *fitting)
{
    TbCardView *self = TB_CARD_VIEW(view);
    TbCardProfile profile = fitting->machine == TB_MACHINE_PS2 ? TB_CARD_PS2 : TB_CARD_PCJR;

    if (self->machine == NULL || self->machine->card.profile != profile ||
        !g_bytes_equal(self->machine->rom, fitting->image))
        replace_machine(self, profile, fitting->image);
    tb_call_form_set_entry(self->call_form, tb_fitting_get_entry(fitting),
                           tb_fitting_get_place(fitting));
}

static const TbTrace *
get_trace(TbMachineView *view)
{
    TbCardView *self = TB_CARD_VIEW(view);

    return self->machine != NULL ? self->machine->probe->trace : NULL;
}

static char *
describe_state(TbCardView *self)
{
    const TbPcjr *machine = self->machine;

    if (machine->state > TB_PCJR_IN_CALL || !tb_pcjr_has_bios(machine))
        return g_strdup(_("The ROM’s program has failed"));
    if (machine->state == TB_PCJR_IN_CALL)
        return g_strdup("INT 4Dh…");
    if (!self->has_called)
        return g_strdup("");
    return g_strdup_printf("AL = %02X  %s", machine->result,
                           tb_speech_result_describe(machine->result));
}

static void
show_details(TbMachineView *view, guint64 time)
{
    TbCardView *self = TB_CARD_VIEW(view);
    const TbTrace *trace = get_trace(view);
    guint n_bytes = tb_trace_value_at(trace, TB_CARD_SIGNAL_FIFO_COUNT, time);
    g_autoptr(GString) fifo = g_string_new(NULL);
    g_autofree char *state = describe_state(self);

    for (guint i = 0; i < TB_TMS5220_FIFO_BYTES; i++) {
        guint32 four = tb_trace_value_at(trace, TB_CARD_SIGNAL_FIFO + i / 4, time);

        if (i > 0)
            g_string_append_c(fifo, i == TB_TMS5220_LOW_BYTES ? '\n' : ' ');
        if (i < n_bytes)
            g_string_append_printf(fifo, "%02X", four >> i % 4 * 8 & G_MAXUINT8);
        else
            g_string_append(fifo, "··");
    }
    tb_register_view_set_text(self->fifo_register, fifo->str);
    gtk_label_set_text(self->result_label, state);
}

static void
on_call(TbCardView *self)
{
    const TbEntry *entry = tb_workbench_get_entry(self->workbench);

    if (!tb_call_form_begin(self->call_form, self->machine,
                            tb_workbench_get_audio(self->workbench)))
        return;

    guint ax = tb_cpu_get_registers(self->machine->cpu).ax;
    gboolean is_short = entry == NULL || ax == TB_CALL_RESET || ax == TB_CALL_BACKGROUND_STATUS ||
                        ax == TB_CALL_FOREGROUND_STATUS;
    self->has_called = TRUE;
    g_signal_emit_by_name(self, "triggered",
                          is_short ? SHORT_CALL_SPAN_S
                                   : MIN(entry->seconds + SPAN_MARGIN_S, MAX_SPAN_S));
}

static void
speak_entry(TbMachineView *view)
{
    TbCardView *self = TB_CARD_VIEW(view);

    /* The BIOS turns down a word while the one before is still being spoken. */
    if (tb_pcjr_is_busy(self->machine))
        power_up(view);
    tb_call_form_choose_speaking(self->call_form);
    on_call(self);
}

static void
write_port(TbCardView *self, guint16 port, guint8 value)
{
    tb_pcjr_write_port(self->machine, port, value);
    g_signal_emit_by_name(self, "poked");
}

static void
on_write(TbCardView *self)
{
    guint32 value;

    if (tb_hex_entry_read(self->value_entry, G_MAXUINT8, &value))
        write_port(self, get_port(self), value);
}

static void
on_read(TbCardView *self)
{
    tb_hex_entry_write(self->value_entry, 2, tb_pcjr_read_port(self->machine, get_port(self)));
    g_signal_emit_by_name(self, "poked");
}

/* A register that can be toggled has its port's number as its widget name. */
static void
on_bit_toggled(TbCardView *self, guint mask, GtkWidget *view)
{
    const TbCard *card = &self->machine->card;
    guint16 port = g_ascii_strtoull(gtk_widget_get_name(view), NULL, 16);
    guint8 value = port == TB_PORT_LATCH            ? card->latch.bits
                   : port == TB_PORT_SHIFT_REGISTER ? card->shifter.holding
                   : port == TB_PORT_MODE           ? card->ppi.mode
                                                    : card->ppi.latches[port - TB_PORT_A];

    write_port(self, port, value ^ mask);
}

static gboolean
is_active(TbMachineView *view)
{
    const TbPcjr *machine = TB_CARD_VIEW(view)->machine;
    const TbCard *card = &machine->card;

    /* A tone needs no program to keep it going. */
    return tb_pcjr_is_busy(machine) ||
           (card->latch.bits & TB_LATCH_CHANNEL_ON &&
            (card->ppi.outputs[TB_I8255_A] & TB_PORT_A_SOURCE) == TB_SOURCE_TIMER);
}

static gboolean
run(TbMachineView *view, double seconds)
{
    TbCardView *self = TB_CARD_VIEW(view);

    self->machine->break_port =
        gtk_toggle_button_get_active(self->break_button) ? get_port(self) : TB_PCJR_NO_BREAK;
    return !tb_pcjr_run(self->machine, ceil(seconds * self->machine->card.clock_hz));
}

static void
step_to_mark(TbMachineView *view)
{
    tb_pcjr_step_access(TB_CARD_VIEW(view)->machine);
}

static void
step_instruction(TbMachineView *view)
{
    tb_pcjr_step_instruction(TB_CARD_VIEW(view)->machine);
}

static TbAudio *
take_audio(TbMachineView *view)
{
    return tb_pcjr_take_audio(TB_CARD_VIEW(view)->machine);
}

static void
tb_card_view_dispose(GObject *object)
{
    TbCardView *self = TB_CARD_VIEW(object);

    gtk_widget_dispose_template(GTK_WIDGET(self), TB_TYPE_CARD_VIEW);
    g_clear_pointer(&self->machine, tb_pcjr_free);
    g_clear_object(&self->workbench);
    G_OBJECT_CLASS(tb_card_view_parent_class)->dispose(object);
}

static void
tb_card_view_class_init(TbCardViewClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    TbMachineViewClass *view_class = TB_MACHINE_VIEW_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = tb_card_view_dispose;
    view_class->scope = TB_CARD_SCOPE;
    view_class->describe = describe;
    view_class->load = load;
    view_class->get_trace = get_trace;
    view_class->show_details = show_details;
    view_class->power_up = power_up;
    view_class->speak_entry = speak_entry;
    view_class->is_active = is_active;
    view_class->run = run;
    view_class->step_to_mark = step_to_mark;
    view_class->step_instruction = step_instruction;
    view_class->take_audio = take_audio;

    g_type_ensure(TB_TYPE_CALL_FORM);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TB_RESOURCES "/hardware/card-view.ui");
    gtk_widget_class_bind_template_child(widget_class, TbCardView, call_form);
    gtk_widget_class_bind_template_child(widget_class, TbCardView, port_bin);
    gtk_widget_class_bind_template_child(widget_class, TbCardView, port_label);
    gtk_widget_class_bind_template_child(widget_class, TbCardView, value_entry);
    gtk_widget_class_bind_template_child(widget_class, TbCardView, break_button);
    gtk_widget_class_bind_template_child(widget_class, TbCardView, fifo_register);
    gtk_widget_class_bind_template_child(widget_class, TbCardView, result_label);
    gtk_widget_class_bind_template_callback(widget_class, on_call);
    gtk_widget_class_bind_template_callback(widget_class, on_write);
    gtk_widget_class_bind_template_callback(widget_class, on_read);
    gtk_widget_class_bind_template_callback(widget_class, on_bit_toggled);
}

static void
tb_card_view_init(TbCardView *self)
{
    GtkWidget *chooser = tb_choice_drop_down_new(ports);

    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_widget_set_name(chooser, "port_chooser");
    tb_widget_describe(chooser, _("Port"));
    adw_bin_set_child(self->port_bin, chooser);
    self->port_chooser = GTK_DROP_DOWN(chooser);
    g_signal_connect_swapped(chooser, "notify::selected", G_CALLBACK(on_port_chosen), self);
    on_port_chosen(self);
}

TbMachineView *
tb_card_view_new(TbWorkbench *workbench)
{
    TbCardView *self = g_object_new(TB_TYPE_CARD_VIEW, NULL);

    self->workbench = g_object_ref(workbench);
    return TB_MACHINE_VIEW(self);
}
