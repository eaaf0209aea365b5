#include "ui/hardware/call-form.h"

#include "core/lpc/edit/convert.h"
#include "ui/common/widgets.h"
#include "ui/hardware/machine-view.h"

#include <glib/gi18n.h>

#define WORD_DIGITS 4
#define MAX_MICROPHONE_S 15

/* Each name is the function's AX. */
static const TbChoice functions[] = {
    {"0201", N_("Speak an index in the background")},
    {"0301", N_("Speak an index and wait")},
    {"0202", N_("Speak a buffer in the background")},
    {"0302", N_("Speak a buffer and wait")},
    {"0200", N_("LPC status")},
    {"0100", N_("Record CVSD at a speed")},
    {"0101", N_("Play CVSD at a speed")},
    {"0102", N_("Record CVSD at a divisor")},
    {"0103", N_("Play CVSD at a divisor")},
    {"0000", N_("Reset the card")},
    {NULL},
};

struct _TbCallForm {
    GtkBox parent_instance;

    AdwBin *function_bin;
    GtkDropDown *function_chooser;
    GtkEditable *ax_entry;
    GtkEditable *bx_entry;
    GtkEditable *cx_entry;

    TbEntry *entry; /* an empty slot when there is none */
    gint64 index;
    gboolean holds_recording; /* the machine's buffer does, of this entry */
};

G_DEFINE_FINAL_TYPE(TbCallForm, tb_call_form, GTK_TYPE_BOX)

static guint activated_signal;

static guint
function_at(guint position)
{
    return g_ascii_strtoull(functions[position].name, NULL, 16);
}

static gboolean
is_cvsd_call(guint ax)
{
    return ax >= TB_CALL_RECORD_AT_SPEED && ax <= TB_CALL_PLAY_AT_DIVISOR;
}

static gboolean
is_lpc_buffer_call(guint ax)
{
    return ax == TB_CALL_BACKGROUND_BUFFER || ax == TB_CALL_FOREGROUND_BUFFER;
}

/* The entry's bytes, if they are of the codec that the call plays. */
static GBytes *
ref_buffer(TbCallForm *self, guint ax)
{
    const TbCoding *coding = &self->entry->coding;
    g_autoptr(GBytes) spoken = tb_entry_ref_spoken_data(self->entry);

    if (coding->codec == TB_CODEC_LPC && is_lpc_buffer_call(ax)) {
        g_autoptr(GBytes) start =
            g_bytes_new_from_bytes(spoken, 0, MIN(g_bytes_get_size(spoken), TB_MAX_LPC_CALL_BYTES));

        return tb_lpc_make_playable(coding->lpc, start, TB_CHIP_TMS5220);
    }
    if (coding->codec == TB_CODEC_CVSD && is_cvsd_call(ax))
        return g_steal_pointer(&spoken);
    return g_bytes_new(NULL, 0);
}

static void
fill_in(TbCallForm *self)
{
    guint ax = function_at(gtk_drop_down_get_selected(self->function_chooser));
    const TbCvsdFormat *cvsd = &self->entry->coding.cvsd;
    g_autoptr(GBytes) buffer = ref_buffer(self, ax);
    gsize n_bytes = g_bytes_get_size(buffer);
    guint bx = 0;

    if (ax == TB_CALL_BACKGROUND_INDEX || ax == TB_CALL_FOREGROUND_INDEX)
        bx = MAX(self->index, 0);
    else if (is_cvsd_call(ax))
        bx = ax >= TB_CALL_RECORD_AT_DIVISOR ? tb_cvsd_divisor(cvsd) : (guint)cvsd->speed;
    if (is_cvsd_call(ax) && n_bytes == 0)
        n_bytes = ceil(self->entry->seconds * tb_cvsd_bit_rate_hz(cvsd) / 8);

    tb_hex_entry_write(self->ax_entry, WORD_DIGITS, ax);
    tb_hex_entry_write(self->bx_entry, WORD_DIGITS, bx);
    tb_hex_entry_write(
        self->cx_entry, WORD_DIGITS,
        MIN(n_bytes, is_cvsd_call(ax) ? TB_MAX_CVSD_CALL_BYTES : TB_MAX_LPC_CALL_BYTES));
}

void
tb_call_form_set_entry(TbCallForm *self, const TbEntry *entry, gint64 index)
{
    if (entry == self->entry && index == self->index)
        return;
    g_clear_object(&self->entry);
    self->entry = entry != NULL ? g_object_ref((TbEntry *)entry) : tb_entry_new("");
    self->index = index;
    self->holds_recording = FALSE;
    fill_in(self);
}

void
tb_call_form_choose_speaking(TbCallForm *self)
{
    guint ax = self->index != TB_NO_ADDRESS                ? TB_CALL_BACKGROUND_INDEX
               : self->entry->coding.codec == TB_CODEC_LPC ? TB_CALL_BACKGROUND_BUFFER
                                                           : TB_CALL_PLAY_AT_DIVISOR;

    for (guint i = 0; functions[i].name != NULL; i++) {
        if (function_at(i) == ax)
            gtk_drop_down_set_selected(self->function_chooser, i);
    }
    self->holds_recording = FALSE;
    fill_in(self);
}

gboolean
tb_call_form_begin(TbCallForm *self, TbPcjr *machine, const TbAudio *sound)
{
    guint32 ax, bx, cx;

    if (!tb_hex_entry_read(self->ax_entry, G_MAXUINT16, &ax) ||
        !tb_hex_entry_read(self->bx_entry, G_MAXUINT16, &bx) ||
        !tb_hex_entry_read(self->cx_entry, G_MAXUINT16, &cx))
        return FALSE;

    TbRegisters registers = {.ax = ax, .bx = bx, .ds = TB_PCJR_BUFFER_SEGMENT};
    if (ax == TB_CALL_RECORD_AT_SPEED || ax == TB_CALL_RECORD_AT_DIVISOR) {
        g_autoptr(TbAudio) heard =
            sound != NULL ? tb_audio_slice(sound, 0, MAX_MICROPHONE_S) : NULL;

        if (heard != NULL)
            tb_pcjr_feed_microphone(machine, heard);
        self->holds_recording = TRUE;
    } else if (is_lpc_buffer_call(ax) || (is_cvsd_call(ax) && !self->holds_recording)) {
        g_autoptr(GBytes) buffer = ref_buffer(self, ax);

        tb_pcjr_load_buffer(machine, buffer, &registers);
        self->holds_recording = FALSE;
    }
    registers.cx = cx;
    tb_pcjr_begin_call(machine, &registers);
    return TRUE;
}

static void
on_activated(TbCallForm *self)
{
    g_signal_emit(self, activated_signal, 0);
}

static void
tb_call_form_dispose(GObject *object)
{
    gtk_widget_dispose_template(GTK_WIDGET(object), TB_TYPE_CALL_FORM);
    g_clear_object(&TB_CALL_FORM(object)->entry);
    G_OBJECT_CLASS(tb_call_form_parent_class)->dispose(object);
}

static void
tb_call_form_class_init(TbCallFormClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = tb_call_form_dispose;
    activated_signal = g_signal_new("activated", TB_TYPE_CALL_FORM, G_SIGNAL_RUN_LAST, 0, NULL,
                                    NULL, NULL, G_TYPE_NONE, 0);

    gtk_widget_class_set_template_from_resource(widget_class,
                                                TB_RESOURCES "/hardware/call-form.ui");
    gtk_widget_class_bind_template_child(widget_class, TbCallForm, function_bin);
    gtk_widget_class_bind_template_child(widget_class, TbCallForm, ax_entry);
    gtk_widget_class_bind_template_child(widget_class, TbCallForm, bx_entry);
    gtk_widget_class_bind_template_child(widget_class, TbCallForm, cx_entry);
    gtk_widget_class_bind_template_callback(widget_class, on_activated);
}

static void
tb_call_form_init(TbCallForm *self)
{
    GtkWidget *chooser = tb_choice_drop_down_new(functions);

    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_widget_set_name(chooser, "function_chooser");
    tb_widget_describe(chooser, _("BIOS function"));
    gtk_widget_set_tooltip_text(chooser,
                                _("Buffers hold the selected entry, or what was last recorded. The "
                                  "microphone hears the selected entry."));
    adw_bin_set_child(self->function_bin, chooser);
    self->function_chooser = GTK_DROP_DOWN(chooser);
    self->entry = tb_entry_new("");
    g_signal_connect_swapped(chooser, "notify::selected", G_CALLBACK(fill_in), self);
}
