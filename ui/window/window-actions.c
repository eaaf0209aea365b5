/* The window's commands and their keys. The keys are bound to the window, not to the application,
 * so that a text entry keeps its own Ctrl+Z and its space bar. */
#include "ui/window/window-private.h"

#include "config.h"
#include "core/formats/open.h"
#include "core/vocabulary/words/voice.h"
#include "ui/common/dialogs.h"
#include "ui/vocabulary/adding.h"
#include "ui/vocabulary/clipboard.h"
#include "ui/window/forms.h"
#include "ui/window/preferences.h"
#include "ui/window/shortcuts.h"

#include <glib/gi18n.h>

#define CTRL GDK_CONTROL_MASK
#define CTRL_SHIFT (GDK_CONTROL_MASK | GDK_SHIFT_MASK)

static TbDocument *
document_of(TbWindow *self)
{
    return tb_workbench_get_document(self->workbench);
}

static void
new_vocabulary(TbWindow *self)
{
    gtk_window_present(GTK_WINDOW(tb_window_new(gtk_window_get_application(GTK_WINDOW(self)))));
}

static void
choose_files_to_open(TbWindow *self)
{
    tb_choose_files(self, _("Open"), TRUE, (TbPathsFunc)tb_window_open);
}

static void
open_builtin(TbWindow *self)
{
    tb_window_open(self, (const char *[]){TB_BUILTIN_NAME, NULL});
}

static void
add_paths(gpointer window, const char *const *paths)
{
    tb_add_files(TB_WINDOW(window)->workbench, paths);
}

static void
add_files(TbWindow *self)
{
    tb_choose_files(self, _("Add Files"), TRUE, add_paths);
}

static void
add_folder(TbWindow *self)
{
    tb_choose_folder(self, _("Add a Folder of Sounds"), add_paths);
}

static void
add_clipboard(TbWindow *self)
{
    tb_clipboard_paste_entries(GTK_WIDGET(self), self->workbench);
}

static void
on_text_given(gpointer window, GtkWidget *form)
{
    tb_add_spoken_text(TB_WINDOW(window)->workbench, tb_text_form_get_text(form),
                       tb_voice_choices[tb_text_form_get_choice(form)].name);
}

static void
add_text(TbWindow *self)
{
    tb_ask(self, _("Add Spoken Text"),
           tb_text_form_new(_("English text to speak"), "", _("Voice"), tb_voice_choices),
           _("_Add"), on_text_given);
}

static void
on_title_given(gpointer window, GtkWidget *form)
{
    g_autoptr(TbVocabulary) edited = tb_document_edit(document_of(window));

    tb_vocabulary_set_title(edited, tb_text_form_get_text(form));
    tb_document_commit(document_of(window), edited, _("Change Title"), 0);
}

static void
retitle(TbWindow *self)
{
    const char *title = tb_workbench_get_vocabulary(self->workbench)->title;

    tb_ask(self, _("Change Title"), tb_text_form_new(_("Title"), title, NULL, NULL), _("_Apply"),
           on_title_given);
}

static void
note_first_change(guint *first, guint position, guint n_removed, guint n_added)
{
    if (n_added > 0)
        *first = position;
}

/* Shows the entry that the step brought back or changed. */
static void
step_through_history(TbWindow *self, void (*step)(TbDocument *), const char *message)
{
    guint first = GTK_INVALID_LIST_POSITION;
    gulong handler = g_signal_connect_swapped(document_of(self), "items-changed",
                                              G_CALLBACK(note_first_change), &first);

    step(document_of(self));
    g_signal_handler_disconnect(document_of(self), handler);
    if (first != GTK_INVALID_LIST_POSITION)
        tb_workbench_select(self->workbench, first);
    tb_workbench_tell(self->workbench, "%s", message);
}

static void
undo(TbWindow *self)
{
    g_autofree char *message =
        g_strdup_printf(_("Undone: %s"), tb_document_get_undo_label(document_of(self)));

    step_through_history(self, tb_document_undo, message);
}

static void
redo(TbWindow *self)
{
    g_autofree char *message =
        g_strdup_printf(_("Redone: %s"), tb_document_get_redo_label(document_of(self)));

    step_through_history(self, tb_document_redo, message);
}

static void
play_or_stop(TbWindow *self)
{
    if (tb_workbench_is_playing(self->workbench))
        tb_workbench_stop(self->workbench);
    else
        tb_workbench_play(self->workbench);
}

static void
focus_search(TbWindow *self)
{
    tb_vocabulary_list_focus_search(self->list);
}

static void
focus_sentence(TbWindow *self)
{
    gtk_widget_grab_focus(adw_bin_get_child(self->sentence_slot));
}

static void
rename_entry(TbWindow *self)
{
    gtk_widget_activate_action(GTK_WIDGET(self->list), "entries.rename", NULL);
}

static void
show_shortcuts(TbWindow *self)
{
    GtkWindow *shortcuts = tb_shortcuts_window_new();

    gtk_window_set_transient_for(shortcuts, GTK_WINDOW(self));
    gtk_window_present(shortcuts);
}

static void
show_about(TbWindow *self)
{
    adw_show_about_window(
        GTK_WINDOW(self), "application-name", "Talkbench", "application-icon", TB_APP_ID, "version",
        TB_VERSION, "developer-name", _("The Talkbench project"), "license-type",
        GTK_LICENSE_GPL_3_0, "comments",
        _("Inspect and author speech for the IBM PCjr Speech Attachment, the Speak &amp; Spell and their relatives."),
        "translator-credits", _("translator-credits"), NULL);
}

static void
close_window(TbWindow *self)
{
    gtk_window_close(GTK_WINDOW(self));
}

/* Each window asks about its own unsaved work. */
static void
quit(TbWindow *self)
{
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    g_autoptr(GPtrArray) ours = g_ptr_array_new_with_free_func(g_object_unref);

    for (GList *link = windows; link != NULL; link = link->next) {
        if (TB_IS_WINDOW(link->data))
            g_ptr_array_add(ours, g_object_ref(link->data));
    }
    for (guint i = 0; i < ours->len; i++)
        close_window(ours->pdata[i]);
}

static const struct {
    const char *name;
    void (*run)(TbWindow *self);
    guint key;
    GdkModifierType modifiers;
} commands[] = {
    {"win.new", new_vocabulary, GDK_KEY_n, CTRL},
    {"win.open", choose_files_to_open, GDK_KEY_o, CTRL},
    {"win.open-builtin", open_builtin},
    {"win.read-again", tb_window_ask_how_to_read},
    {"win.reload", tb_window_reload},
    {"win.save", tb_window_save, GDK_KEY_s, CTRL},
    {"win.save-as", tb_window_save_as, GDK_KEY_s, CTRL_SHIFT},
    {"win.retitle", retitle},
    {"win.export", tb_window_ask_what_to_export, GDK_KEY_e, CTRL},
    {"win.export-word", tb_window_export_word},
    {"win.export-all", tb_window_export_all_words},
    {"win.add-files", add_files, GDK_KEY_i, CTRL},
    {"win.add-folder", add_folder},
    {"win.add-text", add_text, GDK_KEY_t, CTRL},
    {"win.add-clipboard", add_clipboard, GDK_KEY_v, CTRL},
    {"win.undo", undo, GDK_KEY_z, CTRL},
    {"win.redo", redo, GDK_KEY_z, CTRL_SHIFT},
    {"win.play", play_or_stop, GDK_KEY_space},
    {"win.search", focus_search, GDK_KEY_f, CTRL},
    {"win.sentence", focus_sentence, GDK_KEY_l, CTRL},
    {"win.rename", rename_entry, GDK_KEY_F2},
    {"win.shortcuts", show_shortcuts, GDK_KEY_question, CTRL},
    {"win.about", show_about},
    {"win.close", close_window, GDK_KEY_w, CTRL},
    {"win.quit", quit, GDK_KEY_q, CTRL},
};

static void
run_command(GtkWidget *widget, const char *name, GVariant *parameter)
{
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
        if (g_str_equal(commands[i].name, name))
            commands[i].run(TB_WINDOW(widget));
    }
}

static void
show_page(GtkWidget *widget, const char *name, GVariant *page)
{
    tb_workbench_show_page(TB_WINDOW(widget)->workbench, g_variant_get_string(page, NULL));
}

static void
open_recent(GtkWidget *widget, const char *name, GVariant *files)
{
    g_auto(GStrv) paths = g_variant_dup_bytestring_array(files, NULL);

    tb_window_open(TB_WINDOW(widget), (const char *const *)paths);
}

void
tb_window_install_actions(GtkWidgetClass *widget_class)
{
    static const char *const pages[] = {"inspect", "record", "rom", "hardware", "hunt"};

    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
        gtk_widget_class_install_action(widget_class, commands[i].name, NULL, run_command);
        if (commands[i].key != 0)
            gtk_widget_class_add_binding_action(widget_class, commands[i].key,
                                                commands[i].modifiers, commands[i].name, NULL);
    }

    gtk_widget_class_install_action(widget_class, "win.open-recent", "aay", open_recent);
    gtk_widget_class_install_action(widget_class, "win.show-page", "s", show_page);
    for (guint i = 0; i < G_N_ELEMENTS(pages); i++)
        gtk_widget_class_add_binding_action(widget_class, GDK_KEY_1 + i, GDK_ALT_MASK,
                                            "win.show-page", "s", pages[i]);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_p, CTRL, "win.loop", NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_b, CTRL, "win.listen-to-source",
                                        NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_F9, 0, "win.show-encoder", NULL);
}

static void
update_actions(TbWindow *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    const TbEntry *entry = tb_workbench_get_entry(self->workbench);
    gboolean has_speech = entry != NULL && !tb_entry_is_empty(entry);
    gboolean has_entries = tb_vocabulary_count(tb_workbench_get_vocabulary(self->workbench)) > 0;

    gtk_widget_action_set_enabled(widget, "win.undo",
                                  tb_document_get_undo_label(document_of(self)) != NULL);
    gtk_widget_action_set_enabled(widget, "win.redo",
                                  tb_document_get_redo_label(document_of(self)) != NULL);
    gtk_widget_action_set_enabled(widget, "win.play",
                                  has_speech || tb_workbench_is_playing(self->workbench));
    gtk_widget_action_set_enabled(widget, "win.export-word", has_speech);
    gtk_widget_action_set_enabled(widget, "win.export-all", has_entries);
    gtk_widget_action_set_enabled(widget, "win.export", has_entries);
    gtk_widget_action_set_enabled(widget, "win.read-again", self->opened_paths != NULL);
    gtk_widget_set_sensitive(self->source_button, entry != NULL && entry->source != NULL);
    gtk_button_set_icon_name(GTK_BUTTON(self->play_button), tb_workbench_is_playing(self->workbench)
                                                                ? "media-playback-stop-symbolic"
                                                                : "media-playback-start-symbolic");
}

static void
take_action(TbWindow *self, gpointer action)
{
    g_action_map_add_action(G_ACTION_MAP(self), action);
    g_object_unref(action);
}

void
tb_window_init_actions(TbWindow *self)
{
    take_action(self, g_property_action_new("loop", self->workbench, "loop"));
    take_action(self,
                g_property_action_new("listen-to-source", self->workbench, "listen-to-source"));
    take_action(self, g_settings_create_action(tb_preferences(), "show-encoder"));
    take_action(self, g_settings_create_action(tb_preferences(), "style"));

    g_signal_connect_swapped(document_of(self), "changed", G_CALLBACK(update_actions), self);
    g_signal_connect_swapped(self->workbench, "entry-changed", G_CALLBACK(update_actions), self);
    g_signal_connect_swapped(self->workbench, "notify::playing", G_CALLBACK(update_actions), self);
    update_actions(self);
}
