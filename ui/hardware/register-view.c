#include "ui/hardware/register-view.h"

#include "ui/common/style.h"
#include "ui/common/workbench.h"

#define MAX_BITS 32

struct _TbRegisterView {
    GtkBox parent_instance;

    GtkLabel *title_label;
    GtkBox *lamp_box;
    GtkLabel *value_label;
    GtkWidget *lamps[MAX_BITS]; /* by bit; NULL for one that is not shown */

    const char *signal_name; /* interned */
    guint writable;
    guint n_digits;
    guint32 value;
    gboolean has_value;
};

G_DEFINE_FINAL_TYPE(TbRegisterView, tb_register_view, GTK_TYPE_BOX)

enum {
    PROP_TITLE = 1,
    PROP_SIGNAL,
    PROP_BITS,
    PROP_WRITABLE,
    PROP_DIGITS,
    N_PROPS
};

static guint toggled_signal;

static void
show_lamps(TbRegisterView *self, guint32 lit, guint32 changed)
{
    for (guint bit = 0; bit < MAX_BITS; bit++) {
        GtkWidget *lamp = self->lamps[bit];

        if (lamp == NULL)
            continue;
        gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(lamp), lit >> bit & 1);
        tb_style_set_class(lamp, "changed", changed >> bit & 1);
    }
}

void
tb_register_view_set_text(TbRegisterView *self, const char *text)
{
    gboolean differs = !g_str_equal(text, gtk_label_get_text(self->value_label));

    if (differs)
        gtk_label_set_text(self->value_label, text);
    tb_style_set_class(self->value_label, "changed", differs && self->has_value);
    self->has_value = TRUE;
}

void
tb_register_view_show(TbRegisterView *self, const TbTrace *trace, guint64 time)
{
    for (guint i = 0; i < tb_trace_n_signals(trace); i++) {
        if (g_strcmp0(tb_trace_signal(trace, i)->name, self->signal_name) != 0)
            continue;

        guint32 value = tb_trace_value_at(trace, i, time);
        g_autofree char *text = g_strdup_printf("%0*X", (int)self->n_digits, value);

        show_lamps(self, value, self->has_value ? value ^ self->value : 0);
        tb_register_view_set_text(self, text);
        self->value = value;
    }
}

/* A lamp shows what the machine made of the click, which may be nothing. */
static void
on_lamp_clicked(TbRegisterView *self, GtkWidget *lamp)
{
    show_lamps(self, self->value, 0);
    for (guint bit = 0; bit < MAX_BITS; bit++) {
        if (self->lamps[bit] == lamp)
            g_signal_emit(self, toggled_signal, 0, 1U << bit);
    }
}

static void
update_writable(TbRegisterView *self)
{
    for (guint bit = 0; bit < MAX_BITS; bit++) {
        gboolean is_writable = self->writable >> bit & 1;

        if (self->lamps[bit] == NULL)
            continue;
        g_object_set(self->lamps[bit], "can-target", is_writable, "focusable", is_writable, NULL);
        tb_style_set_class(self->lamps[bit], "writable", is_writable);
    }
}

static void
add_lamps(TbRegisterView *self, const char *names_text)
{
    g_auto(GStrv) names = g_strsplit(names_text, " ", MAX_BITS);
    guint n_bits = g_strv_length(names);

    for (guint i = 0; i < n_bits; i++) {
        if (g_str_equal(names[i], "_"))
            continue;

        GtkWidget *lamp = gtk_toggle_button_new_with_label(*names[i] == '-' ? "·" : names[i]);
        g_signal_connect_swapped(lamp, "clicked", G_CALLBACK(on_lamp_clicked), self);
        gtk_box_append(self->lamp_box, lamp);
        self->lamps[n_bits - 1 - i] = lamp;
    }
    gtk_widget_set_visible(GTK_WIDGET(self->lamp_box), n_bits > 0);
    update_writable(self);
}

static void
tb_register_view_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    TbRegisterView *self = TB_REGISTER_VIEW(object);

    switch (id) {
    case PROP_TITLE:
        gtk_label_set_text(self->title_label, g_value_get_string(value));
        gtk_widget_show(GTK_WIDGET(self->title_label));
        break;
    case PROP_SIGNAL:
        self->signal_name = g_intern_string(g_value_get_string(value));
        break;
    case PROP_BITS:
        add_lamps(self, g_value_get_string(value));
        break;
    case PROP_WRITABLE:
        self->writable = g_value_get_uint(value);
        update_writable(self);
        break;
    case PROP_DIGITS:
        self->n_digits = g_value_get_uint(value);
        gtk_label_set_width_chars(self->value_label, (int)self->n_digits);
        gtk_widget_set_visible(GTK_WIDGET(self->value_label), self->n_digits > 0);
        break;
    default:
        G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
    }
}

static void
tb_register_view_dispose(GObject *object)
{
    gtk_widget_dispose_template(GTK_WIDGET(object), TB_TYPE_REGISTER_VIEW);
    G_OBJECT_CLASS(tb_register_view_parent_class)->dispose(object);
}

static void
tb_register_view_class_init(TbRegisterViewClass *klass)
{
    GObjectClass *object_class = G_OBJECT_CLASS(klass);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    const GParamFlags flags = G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS;
    GParamSpec *properties[N_PROPS] = {
        [PROP_TITLE] = g_param_spec_string("title", NULL, NULL, "", flags),
        [PROP_SIGNAL] = g_param_spec_string("signal", NULL, NULL, NULL, flags),
        [PROP_BITS] = g_param_spec_string("bits", NULL, NULL, "", flags),
        [PROP_WRITABLE] = g_param_spec_uint("writable", NULL, NULL, 0, G_MAXUINT, 0, flags),
        [PROP_DIGITS] = g_param_spec_uint("digits", NULL, NULL, 0, G_MAXUINT8, 0, flags),
    };

    object_class->set_property = tb_register_view_set_property;
    object_class->dispose = tb_register_view_dispose;
    g_object_class_install_properties(object_class, N_PROPS, properties);
    toggled_signal = g_signal_new("toggled", TB_TYPE_REGISTER_VIEW, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 1, G_TYPE_UINT);

    gtk_widget_class_set_css_name(widget_class, "register");
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TB_RESOURCES "/hardware/register-view.ui");
    gtk_widget_class_bind_template_child(widget_class, TbRegisterView, title_label);
    gtk_widget_class_bind_template_child(widget_class, TbRegisterView, lamp_box);
    gtk_widget_class_bind_template_child(widget_class, TbRegisterView, value_label);
}

static void
tb_register_view_init(TbRegisterView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
