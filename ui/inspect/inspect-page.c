#include "ui/inspect/inspect-page-private.h"

#include <glib/gi18n.h>

G_DEFINE_FINAL_TYPE(TbInspectPage, tb_inspect_page, ADW_TYPE_BIN)

void
tb_inspect_page_enable(TbInspectPage *self, const char *action, gboolean enabled)
{
    g_simple_action_set_enabled(
        G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self->actions), action)), enabled);
}

/* The worst thing that repair would put right, or NULL. */
static char *
describe_fault(const TbSubject *subject)
{
    guint n_wrapped = subject->n_wrapped;
    guint n_clipped = subject->n_clipped;

    if (subject->entry->lacks_stop)
        return g_strdup(_("The stop frame is missing"));
    if (n_wrapped > 0)
        return g_strdup_printf(
            ngettext("%u sample wraps on a real chip", "%u samples wrap on a real chip", n_wrapped),
            n_wrapped);
    if (n_clipped > 0)
        return g_strdup_printf(
            ngettext("%u sample clips on a real chip", "%u samples clip on a real chip", n_clipped),
            n_clipped);
    return NULL;
}

static void
show_subject(TbInspectPage *self, const TbSubject *subject)
{
    gboolean is_lpc = tb_subject_is_lpc(subject);
    g_autofree char *fault = is_lpc ? describe_fault(subject) : NULL;
    g_autofree char *chip = g_ascii_strup(tb_chip_name(subject->entry->coding.lpc.chip), -1);

    gtk_menu_button_set_label(self->chip_button, chip);
    gtk_stack_set_visible_child_name(self->details, is_lpc ? "lpc" : "cvsd");
    gtk_widget_set_visible(self->banner, fault != NULL);
    if (fault != NULL)
        gtk_label_set_text(self->banner_label, fault);
}

static void
on_subject_changed(TbInspectPage *self)
{
    const TbEntry *entry = tb_workbench_get_entry(self->workbench);
    const TbSubject *subject = tb_inspection_get_subject(self->inspection);
    gboolean is_lpc = subject != NULL && tb_subject_is_lpc(subject);
    g_autofree char *summary = subject != NULL ? tb_subject_describe(subject) : g_strdup("");
    const char *state = subject != NULL            ? "speech"
                        : entry == NULL            ? "no-entry"
                        : tb_entry_is_empty(entry) ? "empty-slot"
                                                   : "busy";

    if (subject != NULL)
        show_subject(self, subject);
    gtk_label_set_text(self->summary, summary);
    gtk_stack_set_visible_child_name(self->states, state);
    gtk_spinner_set_spinning(self->spinner, g_str_equal(state, "busy"));
    gtk_widget_set_visible(GTK_WIDGET(self->chip_button), is_lpc);
    gtk_widget_set_visible(self->pencil_button, is_lpc);
    tb_inspect_page_update_view(self);
    tb_inspect_page_update_edits(self);
}

static void
tb_inspect_page_map(GtkWidget *widget)
{
    TbInspectPage *self = TB_INSPECT_PAGE(widget);

    tb_inspection_set_active(self->inspection, TRUE);
    on_subject_changed(self);
    GTK_WIDGET_CLASS(tb_inspect_page_parent_class)->map(widget);
}

static void
tb_inspect_page_unmap(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(tb_inspect_page_parent_class)->unmap(widget);
    tb_inspection_set_active(TB_INSPECT_PAGE(widget)->inspection, FALSE);
}

static void
tb_inspect_page_dispose(GObject *object)
{
    TbInspectPage *self = TB_INSPECT_PAGE(object);

    g_clear_pointer(&self->context_menu, gtk_widget_unparent);
    gtk_widget_insert_action_group(GTK_WIDGET(self), "inspect", NULL);
    g_clear_object(&self->actions);
    gtk_widget_dispose_template(GTK_WIDGET(self), TB_TYPE_INSPECT_PAGE);
    G_OBJECT_CLASS(tb_inspect_page_parent_class)->dispose(object);
    g_clear_object(&self->menus);
    g_clear_object(&self->inspection);
    g_clear_object(&self->workbench);
}

static void
tb_inspect_page_class_init(TbInspectPageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = tb_inspect_page_dispose;
    widget_class->map = tb_inspect_page_map;
    widget_class->unmap = tb_inspect_page_unmap;

    g_type_ensure(TB_TYPE_CVSD_PANEL);
    g_type_ensure(TB_TYPE_FRAME_TABLE);
    g_type_ensure(TB_TYPE_FRAME_VIEW);
    g_type_ensure(TB_TYPE_TIMELINE);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TB_RESOURCES "/inspect/inspect-page.ui");
    gtk_widget_class_bind_template_child(widget_class, TbInspectPage, chip_button);
    gtk_widget_class_bind_template_child(widget_class, TbInspectPage, edit_button);
    gtk_widget_class_bind_template_child(widget_class, TbInspectPage, view_button);
    gtk_widget_class_bind_template_child(widget_class, TbInspectPage, pencil_button);
    gtk_widget_class_bind_template_child(widget_class, TbInspectPage, summary);
    gtk_widget_class_bind_template_child(widget_class, TbInspectPage, states);
    gtk_widget_class_bind_template_child(widget_class, TbInspectPage, spinner);
    gtk_widget_class_bind_template_child(widget_class, TbInspectPage, content);
    gtk_widget_class_bind_template_child(widget_class, TbInspectPage, timeline);
    gtk_widget_class_bind_template_child(widget_class, TbInspectPage, scrollbar);
    gtk_widget_class_bind_template_child(widget_class, TbInspectPage, details);
    gtk_widget_class_bind_template_child(widget_class, TbInspectPage, banner);
    gtk_widget_class_bind_template_child(widget_class, TbInspectPage, banner_label);
    gtk_widget_class_bind_template_child(widget_class, TbInspectPage, frame_table);
    gtk_widget_class_bind_template_child(widget_class, TbInspectPage, frame_view);
    gtk_widget_class_bind_template_child(widget_class, TbInspectPage, cvsd_panel);
}

static void
tb_inspect_page_init(TbInspectPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_scrollbar_set_adjustment(self->scrollbar, tb_timeline_get_adjustment(self->timeline));
}

GtkWidget *
tb_inspect_page_new(TbWorkbench *workbench)
{
    TbInspectPage *self = g_object_new(TB_TYPE_INSPECT_PAGE, NULL);

    self->workbench = g_object_ref(workbench);
    self->inspection = tb_inspection_new(workbench);
    tb_timeline_attach(self->timeline, self->inspection);
    tb_frame_table_attach(self->frame_table, self->inspection);
    tb_frame_view_attach(self->frame_view, self->inspection);
    tb_cvsd_panel_attach(self->cvsd_panel, self->inspection);

    self->actions = g_simple_action_group_new();
    tb_inspect_page_init_edits(self);
    tb_inspect_page_init_view(self);
    tb_inspect_page_init_menus(self);
    gtk_widget_insert_action_group(GTK_WIDGET(self), "inspect", G_ACTION_GROUP(self->actions));

    g_signal_connect_object(self->inspection, "subject-changed", G_CALLBACK(on_subject_changed),
                            self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->inspection, "selection-changed",
                            G_CALLBACK(tb_inspect_page_update_edits), self, G_CONNECT_SWAPPED);
    on_subject_changed(self);
    return GTK_WIDGET(self);
}
