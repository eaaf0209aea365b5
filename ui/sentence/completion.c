#include "ui/sentence/completion.h"

#include "ui/common/workbench.h"

#define MAX_NAMES 6
#define MAX_NAME_CHARACTERS 32

struct _TbCompletion {
    GtkPopover parent_instance;

    GtkListBox *names;
    GtkEditable *entry;
    gsize start; /* of the text that a name replaces */
    int n_names;
};

G_DEFINE_FINAL_TYPE(TbCompletion, tb_completion, GTK_TYPE_POPOVER)

static void
take_name(TbCompletion *self, GtkListBoxRow *row)
{
    const char *text = gtk_editable_get_text(self->entry);
    g_autofree char *name =
        g_strconcat(gtk_label_get_text(GTK_LABEL(gtk_list_box_row_get_child(row))), " ", NULL);
    int position = (int)g_utf8_strlen(text, (gssize)self->start);

    gtk_editable_delete_text(self->entry, position, -1);
    gtk_editable_insert_text(self->entry, name, -1, &position);
    gtk_editable_set_position(self->entry, position);
    gtk_popover_popdown(GTK_POPOVER(self));
}

static gboolean
on_key_pressed(TbCompletion *self, guint key, guint code, GdkModifierType modifiers)
{
    GtkListBoxRow *marked = gtk_list_box_get_selected_row(self->names);

    if (!gtk_widget_get_visible(GTK_WIDGET(self)) || marked == NULL)
        return GDK_EVENT_PROPAGATE;

    if (key == GDK_KEY_Tab) {
        take_name(self, marked);
    } else if (key == GDK_KEY_Escape) {
        gtk_popover_popdown(GTK_POPOVER(self));
    } else if (key == GDK_KEY_Up || key == GDK_KEY_Down) {
        int step = key == GDK_KEY_Down ? 1 : self->n_names - 1;
        int next = (gtk_list_box_row_get_index(marked) + step) % self->n_names;

        gtk_list_box_select_row(self->names, gtk_list_box_get_row_at_index(self->names, next));
    } else {
        return GDK_EVENT_PROPAGATE;
    }
    return GDK_EVENT_STOP;
}

static void
add_name(TbCompletion *self, const char *name)
{
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "label", name, "xalign", 0.0F, "ellipsize",
                     PANGO_ELLIPSIZE_END, "max-width-chars", MAX_NAME_CHARACTERS, NULL);

    gtk_list_box_append(
        self->names, g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", label, "can-focus", FALSE, NULL));
}

static void
point_at_word(TbCompletion *self)
{
    g_autofree char *before = g_strndup(gtk_editable_get_text(self->entry), self->start);
    GtkWidget *entry = GTK_WIDGET(self->entry);
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(entry, before);
    int width;

    pango_layout_get_pixel_size(layout, &width, NULL);
    gtk_popover_set_pointing_to(GTK_POPOVER(self),
                                &(GdkRectangle){MIN(width, gtk_widget_get_width(entry)), 0, 1, 1});
}

void
tb_completion_update(TbCompletion *self, const TbLexicon *lexicon)
{
    const char *text = gtk_editable_get_text(self->entry);
    g_autoptr(GPtrArray) names = tb_lexicon_complete(lexicon, text, MAX_NAMES, &self->start);
    gboolean is_finished =
        g_str_has_suffix(text, " ") ||
        (names->len == 1 && strlen(names->pdata[0]) == strlen(text + self->start));
    gboolean is_typing =
        gtk_widget_get_state_flags(GTK_WIDGET(self->entry)) & GTK_STATE_FLAG_FOCUS_WITHIN;

    if (names->len == 0 || is_finished || !is_typing) {
        gtk_popover_popdown(GTK_POPOVER(self));
        return;
    }
    for (; self->n_names > 0; self->n_names--)
        gtk_list_box_remove(self->names, GTK_WIDGET(gtk_list_box_get_row_at_index(self->names, 0)));
    for (; self->n_names < (int)names->len; self->n_names++)
        add_name(self, names->pdata[self->n_names]);
    gtk_list_box_select_row(self->names, gtk_list_box_get_row_at_index(self->names, 0));
    point_at_word(self);
    gtk_popover_popup(GTK_POPOVER(self));
    gtk_popover_present(GTK_POPOVER(self));
}

static void
tb_completion_dispose(GObject *object)
{
    gtk_popover_set_child(GTK_POPOVER(object), NULL);
    G_OBJECT_CLASS(tb_completion_parent_class)->dispose(object);
}

static void
tb_completion_class_init(TbCompletionClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = tb_completion_dispose;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TB_RESOURCES "/sentence/completion.ui");
    gtk_widget_class_bind_template_child(widget_class, TbCompletion, names);
    gtk_widget_class_bind_template_callback(widget_class, take_name);
}

static void
tb_completion_init(TbCompletion *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

TbCompletion *
tb_completion_new(GtkEntry *entry)
{
    TbCompletion *self = g_object_new(TB_TYPE_COMPLETION, NULL);
    GtkEventController *keys = gtk_event_controller_key_new();
    GtkEventController *focus = gtk_event_controller_focus_new();

    self->entry = GTK_EDITABLE(entry);
    gtk_widget_set_parent(GTK_WIDGET(self), GTK_WIDGET(entry));
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_object(keys, "key-pressed", G_CALLBACK(on_key_pressed), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(focus, "leave", G_CALLBACK(gtk_popover_popdown), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(entry, "activate", G_CALLBACK(gtk_popover_popdown), self,
                            G_CONNECT_SWAPPED);
    gtk_widget_add_controller(GTK_WIDGET(entry), keys);
    gtk_widget_add_controller(GTK_WIDGET(entry), focus);
    return self;
}
