#include "ui/window/window-private.h"

#include "ui/common/dialogs.h"
#include "ui/common/tasks.h"
#include "ui/common/widgets.h"
#include "ui/window/preferences.h"

#include <glib/gi18n.h>

#define TOAST_LINE_CHARS 70

G_DEFINE_FINAL_TYPE(TbWindow, tb_window, ADW_TYPE_APPLICATION_WINDOW)

TbWorkbench *
tb_window_get_workbench(TbWindow *self)
{
    return self->workbench;
}

const char *
tb_window_get_vocabulary_title(TbWindow *self)
{
    const char *title = tb_workbench_get_vocabulary(self->workbench)->title;

    return title[0] != '\0' ? title : _("Untitled");
}

void
tb_window_update_title(TbWindow *self)
{
    TbDocument *document = tb_workbench_get_document(self->workbench);
    guint n_entries = tb_vocabulary_count(tb_document_get_vocabulary(document));
    g_autofree char *title = g_strconcat(tb_document_is_modified(document) ? "• " : "",
                                         tb_window_get_vocabulary_title(self), NULL);
    g_autofree char *window_title = g_strdup_printf("%s – Talkbench", title);
    g_autoptr(GString) summary = g_string_new(NULL);

    g_string_printf(summary, ngettext("%u entry", "%u entries", n_entries), n_entries);
    if (self->project_path != NULL) {
        g_autofree char *name = g_filename_display_basename(self->project_path);

        g_string_append_printf(summary, " · %s", name);
    }
    gtk_window_set_title(GTK_WINDOW(self), window_title);
    gtk_label_set_text(self->title_label, title);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->title_label), title);
    gtk_label_set_text(self->summary_label, summary->str);
}

void
tb_window_show_notice(TbWindow *self, const char *text, const char *button_label,
                      const char *action)
{
    gtk_label_set_text(self->notice_label, text);
    gtk_button_set_label(self->notice_button, button_label);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(self->notice_button), action);
    gtk_widget_set_visible(GTK_WIDGET(self->notice_button), action != NULL);
    gtk_info_bar_set_revealed(self->notice, TRUE);
}

static void
hide_notice(TbWindow *self)
{
    gtk_info_bar_set_revealed(self->notice, FALSE);
}

static void
forget_toast(TbWindow *self)
{
    g_clear_weak_pointer(&self->toast);
}

/* The newest message replaces the one showing; a queue of them would lag behind the user. */
static void
show_message(TbWindow *self, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    gboolean is_long = g_utf8_strlen(valid, -1) > TOAST_LINE_CHARS;
    GtkWidget *label = g_object_new(
        GTK_TYPE_LABEL, "label", valid, "wrap", is_long, "wrap-mode", PANGO_WRAP_WORD_CHAR,
        "width-chars", is_long ? TOAST_LINE_CHARS : -1, "max-width-chars", TOAST_LINE_CHARS, NULL);
    AdwToast *toast = adw_toast_new("");

    if (self->toast != NULL)
        adw_toast_dismiss(self->toast);
    adw_toast_set_custom_title(toast, label);
    g_set_weak_pointer(&self->toast, toast);
    g_signal_connect_object(toast, "dismissed", G_CALLBACK(forget_toast), self, G_CONNECT_SWAPPED);
    adw_toast_overlay_add_toast(self->toasts, toast);
}

static void
show_recent(TbWindow *self)
{
    tb_preferences_list_recent(self->recent_menu);
}

static void
apply_style(TbWindow *self)
{
    adw_style_manager_set_color_scheme(adw_style_manager_get_default(),
                                       g_settings_get_enum(tb_preferences(), "style"));
}

static void
restore_state(TbWindow *self)
{
    GSettings *preferences = tb_preferences();

    gtk_window_set_default_size(GTK_WINDOW(self), g_settings_get_int(preferences, "width"),
                                g_settings_get_int(preferences, "height"));
    if (g_settings_get_boolean(preferences, "maximized"))
        gtk_window_maximize(GTK_WINDOW(self));
    gtk_paned_set_position(self->paned, g_settings_get_int(preferences, "list-width"));

    g_signal_connect_object(preferences, "changed::recent", G_CALLBACK(show_recent), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(preferences, "changed::style", G_CALLBACK(apply_style), self,
                            G_CONNECT_SWAPPED);
    show_recent(self);
    apply_style(self);
}

static void
remember_state(TbWindow *self)
{
    GSettings *preferences = tb_preferences();
    int width;
    int height;

    gtk_window_get_default_size(GTK_WINDOW(self), &width, &height);
    g_settings_set_int(preferences, "width", width);
    g_settings_set_int(preferences, "height", height);
    g_settings_set_boolean(preferences, "maximized", gtk_window_is_maximized(GTK_WINDOW(self)));
    g_settings_set_int(preferences, "list-width", gtk_paned_get_position(self->paned));
}

/* A dialog or a task may hold the window for longer; its work ends when it leaves the screen. */
static void
tb_window_unrealize(GtkWidget *widget)
{
    TbWindow *self = TB_WINDOW(widget);

    remember_state(self);
    tb_task_cancel_all(self->workbench);
    tb_workbench_stop(self->workbench);
    GTK_WIDGET_CLASS(tb_window_parent_class)->unrealize(widget);
}

static void
tb_window_dispose(GObject *object)
{
    TbWindow *self = TB_WINDOW(object);

    g_signal_handlers_disconnect_by_data(self->workbench, self);
    g_signal_handlers_disconnect_by_data(tb_workbench_get_document(self->workbench), self);
    g_clear_handle_id(&self->autosave_source, g_source_remove);
    g_clear_weak_pointer(&self->toast);
    g_clear_object(&self->project_monitor);
    G_OBJECT_CLASS(tb_window_parent_class)->dispose(object);
}

static void
tb_window_finalize(GObject *object)
{
    TbWindow *self = TB_WINDOW(object);

    g_clear_pointer(&self->recovery, tb_recovery_free);
    g_clear_pointer(&self->offered_recovery, tb_recovery_free);
    g_clear_pointer(&self->export_entries, tb_vocabulary_unref);
    g_object_unref(self->workbench);
    g_strfreev(self->opened_paths);
    g_free(self->project_path);
    g_free(self->project_stamp);
    G_OBJECT_CLASS(tb_window_parent_class)->finalize(object);
}

static GtkWidget *
find_focused_list(GtkWidget *window)
{
    GtkWidget *focus = gtk_root_get_focus(GTK_ROOT(window));

    if (focus == NULL || gtk_widget_get_native(focus) != GTK_NATIVE(window))
        return NULL;
    return gtk_widget_get_ancestor(focus, GTK_TYPE_LIST_VIEW);
}

/* GTK 4.8 tabs through every row of a list. Here a list is one stop, at its selected row. */
static void
tb_window_move_focus(GtkWidget *widget, GtkDirectionType direction)
{
    gboolean is_tab = direction == GTK_DIR_TAB_FORWARD || direction == GTK_DIR_TAB_BACKWARD;
    GtkWidget *left = is_tab ? find_focused_list(widget) : NULL;

    if (left != NULL)
        gtk_widget_set_can_focus(left, FALSE);
    GTK_WIDGET_CLASS(tb_window_parent_class)->move_focus(widget, direction);
    if (left != NULL)
        gtk_widget_set_can_focus(left, TRUE);

    GtkWidget *entered = is_tab ? find_focused_list(widget) : NULL;
    if (entered != NULL)
        tb_list_focus_selected(entered);
}

static void
tb_window_class_init(TbWindowClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    widget_class->move_focus = tb_window_move_focus;
    G_OBJECT_CLASS(klass)->dispose = tb_window_dispose;
    G_OBJECT_CLASS(klass)->finalize = tb_window_finalize;
    widget_class->unrealize = tb_window_unrealize;
    GTK_WINDOW_CLASS(klass)->close_request = tb_window_close_request;

    gtk_widget_class_set_template_from_resource(widget_class, TB_RESOURCES "/window/window.ui");
    gtk_widget_class_bind_template_child(widget_class, TbWindow, toasts);
    gtk_widget_class_bind_template_child(widget_class, TbWindow, pages);
    gtk_widget_class_bind_template_child(widget_class, TbWindow, list_slot);
    gtk_widget_class_bind_template_child(widget_class, TbWindow, task_slot);
    gtk_widget_class_bind_template_child(widget_class, TbWindow, sentence_slot);
    gtk_widget_class_bind_template_child(widget_class, TbWindow, inspect_slot);
    gtk_widget_class_bind_template_child(widget_class, TbWindow, encoder_slot);
    gtk_widget_class_bind_template_child(widget_class, TbWindow, paned);
    gtk_widget_class_bind_template_child(widget_class, TbWindow, title_label);
    gtk_widget_class_bind_template_child(widget_class, TbWindow, summary_label);
    gtk_widget_class_bind_template_child(widget_class, TbWindow, capacity_label);
    gtk_widget_class_bind_template_child(widget_class, TbWindow, notice_label);
    gtk_widget_class_bind_template_child(widget_class, TbWindow, capacity_bar);
    gtk_widget_class_bind_template_child(widget_class, TbWindow, encoder_side);
    gtk_widget_class_bind_template_child(widget_class, TbWindow, play_button);
    gtk_widget_class_bind_template_child(widget_class, TbWindow, source_button);
    gtk_widget_class_bind_template_child(widget_class, TbWindow, notice);
    gtk_widget_class_bind_template_child(widget_class, TbWindow, notice_button);
    gtk_widget_class_bind_template_child(widget_class, TbWindow, recent_menu);
    gtk_widget_class_bind_template_callback(widget_class, hide_notice);
    tb_window_install_actions(widget_class);
}

static void
tb_window_init(TbWindow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->workbench = tb_workbench_new();
    self->recovery = tb_recovery_new();

    TbDocument *document = tb_workbench_get_document(self->workbench);
    g_signal_connect_swapped(document, "changed", G_CALLBACK(tb_window_update_title), self);
    g_signal_connect_swapped(document, "changed", G_CALLBACK(tb_window_note_work_changed), self);
    g_signal_connect_swapped(self->workbench, "message", G_CALLBACK(show_message), self);
    g_signal_connect_swapped(self->workbench, "error", G_CALLBACK(tb_inform), self);

    restore_state(self);
    tb_window_init_actions(self);
    tb_window_init_pages(self);
    tb_window_init_dropping(self);
    tb_window_update_title(self);
}

TbWindow *
tb_window_new(GtkApplication *application)
{
    return g_object_new(TB_TYPE_WINDOW, "application", application, NULL);
}
