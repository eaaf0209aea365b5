#include "ui/hardware/spell-view.h"

#include "core/hardware/ti/sinclair.h"
#include "ui/hardware/register-view.h"

#define ROUTINE_SPAN_S 6.2e-3 /* the pulses that start a word */
#define ADDRESS_DIGITS 5

struct _TbSpellView {
    TbMachineView parent_instance;

    GtkEditable *address_entry;
    GtkCheckButton *slowly_button;
    GtkDropDown *nibble_chooser;
    GtkStringList *nibbles;
    GtkLabel *chip_label;
    TbRegisterView *pulse_register;

    TbSinclair *machine;
    gint64 entry_address;
};

G_DEFINE_FINAL_TYPE(TbSpellView, tb_spell_view, TB_TYPE_MACHINE_VIEW)

char *
tb_spell_view_describe(guint32 code, gboolean is_brief)
{
    static const char *const commands[] = {"RST", "LA", "OUT", "SLOW", "RB", "SPK", "BR", "TT"};
    TbTiEvent event = {code};

    if (!is_brief)
        return tb_ti_event_describe(event);
    if (event.pulse < TB_PULSE_NIBBLE)
        return g_strdup(commands[event.pulse / 2]);
    return g_strdup_printf("%X", event.nibble);
}

static void
replace_machine(TbSpellView *self, TbChipId chip, GBytes *image, guint32 origin)
{
    g_autoptr(TbSinclair) previous = self->machine;
    g_autofree char *name = g_ascii_strup(tb_chip_name(chip), -1);

    self->machine = tb_sinclair_new(chip, image, origin);
    gtk_label_set_text(self->chip_label, name);
    g_signal_emit_by_name(self, "replaced");
}

static void
power_up(TbMachineView *view)
{
    TbSpellView *self = TB_SPELL_VIEW(view);
    const TbTms5100 *chip = &self->machine->bus.chip;

    replace_machine(self, chip->voice.synth.format.chip, self->machine->image, chip->rom.origin);
}

static void
load(TbMachineView *view, const TbFitting *fitting)
{
    TbSpellView *self = TB_SPELL_VIEW(view);

    if (self->machine == NULL || !g_bytes_equal(self->machine->image, fitting->image) ||
        self->machine->bus.chip.rom.origin != fitting->origin ||
        self->machine->bus.chip.voice.synth.format.chip != fitting->chip)
        replace_machine(self, fitting->chip, fitting->image, fitting->origin);

    self->entry_address = tb_fitting_get_place(fitting);
    if (self->entry_address != TB_NO_ADDRESS)
        tb_hex_entry_write(self->address_entry, ADDRESS_DIGITS, self->entry_address);
}

static const TbTrace *
get_trace(TbMachineView *view)
{
    TbSpellView *self = TB_SPELL_VIEW(view);

    return self->machine != NULL ? self->machine->bus.trace : NULL;
}

static void
show_details(TbMachineView *view, guint64 time)
{
    TbPulse pulse = tb_trace_value_at(get_trace(view), TB_TI_SIGNAL_PULSE, time);

    tb_register_view_set_text(TB_SPELL_VIEW(view)->pulse_register, tb_pulse_name(pulse));
}

static void
act_speak(GtkWidget *widget, const char *name, GVariant *parameter)
{
    TbSpellView *self = TB_SPELL_VIEW(widget);
    guint32 address;

    if (!tb_hex_entry_read(self->address_entry, TB_TMS6100_ADDRESS_MASK, &address))
        return;
    tb_sinclair_begin_speaking(self->machine, address,
                               gtk_check_button_get_active(self->slowly_button));
    g_signal_emit_by_name(self, "triggered", ROUTINE_SPAN_S);
}

static void
on_address_activated(GtkWidget *self)
{
    gtk_widget_activate_action(self, "spell.speak", NULL);
}

static void
speak_entry(TbMachineView *view)
{
    TbSpellView *self = TB_SPELL_VIEW(view);

    tb_hex_entry_write(self->address_entry, ADDRESS_DIGITS, self->entry_address);
    on_address_activated(GTK_WIDGET(self));
}

static void
act_pulse(GtkWidget *widget, const char *name, GVariant *parameter)
{
    TbSpellView *self = TB_SPELL_VIEW(widget);

    tb_sinclair_send(self->machine, gtk_drop_down_get_selected(self->nibble_chooser));
    g_signal_emit_by_name(self, "poked");
}

static void
on_line_toggled(TbSpellView *self, guint mask)
{
    tb_sinclair_set_lines(self->machine, self->machine->bus.chip.lines ^ mask);
    g_signal_emit_by_name(self, "poked");
}

static gboolean
is_active(TbMachineView *view)
{
    const TbSinclair *machine = TB_SPELL_VIEW(view)->machine;

    return machine->is_busy || tb_voice_is_talking(&machine->bus.chip.voice);
}

static gboolean
run(TbMachineView *view, double seconds)
{
    tb_sinclair_run(TB_SPELL_VIEW(view)->machine, ceil(seconds * G_USEC_PER_SEC));
    return TRUE;
}

static void
step_to_mark(TbMachineView *view)
{
    tb_sinclair_step(TB_SPELL_VIEW(view)->machine);
}

static TbAudio *
take_audio(TbMachineView *view)
{
    return tb_sinclair_take_audio(TB_SPELL_VIEW(view)->machine);
}

static void
tb_spell_view_dispose(GObject *object)
{
    gtk_widget_dispose_template(GTK_WIDGET(object), TB_TYPE_SPELL_VIEW);
    g_clear_pointer(&TB_SPELL_VIEW(object)->machine, tb_sinclair_free);
    G_OBJECT_CLASS(tb_spell_view_parent_class)->dispose(object);
}

static void
tb_spell_view_class_init(TbSpellViewClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    TbMachineViewClass *view_class = TB_MACHINE_VIEW_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = tb_spell_view_dispose;
    view_class->scope = TB_TI_BUS_SCOPE;
    view_class->describe = tb_spell_view_describe;
    view_class->load = load;
    view_class->get_trace = get_trace;
    view_class->show_details = show_details;
    view_class->power_up = power_up;
    view_class->speak_entry = speak_entry;
    view_class->is_active = is_active;
    view_class->run = run;
    view_class->step_to_mark = step_to_mark;
    view_class->take_audio = take_audio;

    gtk_widget_class_install_action(widget_class, "spell.speak", NULL, act_speak);
    gtk_widget_class_install_action(widget_class, "spell.pulse", NULL, act_pulse);

    gtk_widget_class_set_template_from_resource(widget_class,
                                                TB_RESOURCES "/hardware/spell-view.ui");
    gtk_widget_class_bind_template_child(widget_class, TbSpellView, address_entry);
    gtk_widget_class_bind_template_child(widget_class, TbSpellView, slowly_button);
    gtk_widget_class_bind_template_child(widget_class, TbSpellView, nibble_chooser);
    gtk_widget_class_bind_template_child(widget_class, TbSpellView, nibbles);
    gtk_widget_class_bind_template_child(widget_class, TbSpellView, chip_label);
    gtk_widget_class_bind_template_child(widget_class, TbSpellView, pulse_register);
    gtk_widget_class_bind_template_callback(widget_class, on_address_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_line_toggled);
}

static void
tb_spell_view_init(TbSpellView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (guint nibble = 0; nibble <= TB_TMS5100_CTL; nibble++) {
        gtk_string_list_take(
            self->nibbles,
            g_strdup_printf("%X  %s", nibble, nibble % 2 ? "" : tb_pulse_name(nibble)));
    }
}

TbMachineView *
tb_spell_view_new(void)
{
    return g_object_new(TB_TYPE_SPELL_VIEW, NULL);
}
