#include "ui/common/dialogs.h"

#include <glib/gi18n.h>

typedef struct {
    GWeakRef owner;
    GCallback callback;
} Request;

static Request *
request_new(gpointer owner, GCallback callback)
{
    Request *request = g_new(Request, 1);

    g_weak_ref_init(&request->owner, owner);
    request->callback = callback;
    return request;
}

static void
free_request(gpointer data, GClosure *closure)
{
    Request *request = data;

    g_weak_ref_clear(&request->owner);
    g_free(request);
}

static void
connect_response(gpointer dialog, GCallback handler, gpointer owner, GCallback callback)
{
    g_signal_connect_data(dialog, "response", handler, request_new(owner, callback), free_request,
                          G_CONNECT_DEFAULT);
}

static GtkWindow *
window_of(gpointer widget)
{
    return GTK_WINDOW(gtk_widget_get_root(widget));
}

static void
on_files_chosen(GtkNativeDialog *dialog, int response, Request *request)
{
    g_autoptr(GObject) owner = g_weak_ref_get(&request->owner);

    if (response == GTK_RESPONSE_ACCEPT && owner != NULL) {
        g_autoptr(GListModel) files = gtk_file_chooser_get_files(GTK_FILE_CHOOSER(dialog));
        g_autoptr(GPtrArray) paths = g_ptr_array_new_null_terminated(1, g_free, TRUE);

        for (guint i = 0; i < g_list_model_get_n_items(files); i++) {
            g_autoptr(GFile) file = g_list_model_get_item(files, i);

            g_ptr_array_add(paths, tb_path_of_file(file));
        }
        if (paths->len > 0)
            ((TbPathsFunc)request->callback)(owner, (const char *const *)paths->pdata);
    }
    g_object_unref(dialog);
}

char *
tb_path_of_file(GFile *file)
{
    char *path = g_file_get_path(file);

    return path != NULL ? path : g_file_get_uri(file);
}

/* The dialog keeps its own reference until it responds. */
static GtkFileChooser *
chooser_new(gpointer owner, const char *title, GtkFileChooserAction action, TbPathsFunc chosen)
{
    GtkFileChooserNative *dialog =
        gtk_file_chooser_native_new(title, window_of(owner), action, NULL, NULL);

    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(dialog), TRUE);
    connect_response(dialog, G_CALLBACK(on_files_chosen), owner, G_CALLBACK(chosen));
    return GTK_FILE_CHOOSER(dialog);
}

void
tb_choose_files(gpointer owner, const char *title, gboolean several, TbPathsFunc chosen)
{
    GtkFileChooser *chooser = chooser_new(owner, title, GTK_FILE_CHOOSER_ACTION_OPEN, chosen);

    gtk_file_chooser_set_select_multiple(chooser, several);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

void
tb_choose_folder(gpointer owner, const char *title, TbPathsFunc chosen)
{
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(
        chooser_new(owner, title, GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER, chosen)));
}

void
tb_choose_save_path(gpointer owner, const char *title, const char *suggested_name,
                    TbPathsFunc chosen)
{
    GtkFileChooser *chooser = chooser_new(owner, title, GTK_FILE_CHOOSER_ACTION_SAVE, chosen);

    gtk_file_chooser_set_current_name(chooser, suggested_name);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

static void
on_answered(AdwMessageDialog *dialog, const char *response, Request *request)
{
    g_autoptr(GObject) owner = g_weak_ref_get(&request->owner);
    GtkWidget *form = adw_message_dialog_get_extra_child(dialog);

    if (owner == NULL || !g_str_equal(response, "accept"))
        return;
    if (form != NULL)
        ((TbFormFunc)request->callback)(owner, form);
    else
        ((TbAcceptFunc)request->callback)(owner);
}

AdwMessageDialog *
tb_message_dialog_new(gpointer owner, const char *heading, const char *body)
{
    GtkWidget *dialog = adw_message_dialog_new(window_of(owner), heading, body);

    /* It is not drawn, but window lists and screen readers name the dialog by it. */
    gtk_window_set_title(GTK_WINDOW(dialog), heading);
    return ADW_MESSAGE_DIALOG(dialog);
}

static AdwMessageDialog *
question_new(gpointer owner, const char *heading, const char *accept_label,
             AdwResponseAppearance appearance, GCallback accepted)
{
    AdwMessageDialog *dialog = tb_message_dialog_new(owner, heading, NULL);

    adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "accept", accept_label, NULL);
    adw_message_dialog_set_response_appearance(dialog, "accept", appearance);
    adw_message_dialog_set_close_response(dialog, "cancel");
    connect_response(dialog, G_CALLBACK(on_answered), owner, accepted);
    return dialog;
}

void
tb_confirm(gpointer owner, const char *heading, const char *body, const char *accept_label,
           TbAcceptFunc accepted)
{
    AdwMessageDialog *dialog =
        question_new(owner, heading, accept_label, ADW_RESPONSE_DESTRUCTIVE, G_CALLBACK(accepted));

    adw_message_dialog_set_body(dialog, body);
    adw_message_dialog_set_default_response(dialog, "cancel");
    gtk_window_present(GTK_WINDOW(dialog));
}

/* Lets Enter accept from any field, and returns the first control. A list's own focus handling
 * would not reach it, since the rows of a TbSettingList take no focus. */
static GtkWidget *
prepare_controls(GtkWidget *widget)
{
    GtkWidget *first = NULL;

    if (GTK_IS_TEXT(widget))
        gtk_text_set_activates_default(GTK_TEXT(widget), TRUE);
    if (GTK_IS_TEXT(widget) || GTK_IS_TEXT_VIEW(widget) || GTK_IS_DROP_DOWN(widget) ||
        GTK_IS_SWITCH(widget))
        return widget;

    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
         child = gtk_widget_get_next_sibling(child)) {
        GtkWidget *control = prepare_controls(child);

        if (first == NULL)
            first = control;
    }
    return first;
}

void
tb_ask(gpointer owner, const char *heading, GtkWidget *form, const char *accept_label,
       TbFormFunc accepted)
{
    AdwMessageDialog *dialog =
        question_new(owner, heading, accept_label, ADW_RESPONSE_SUGGESTED, G_CALLBACK(accepted));

    adw_message_dialog_set_extra_child(dialog, form);
    adw_message_dialog_set_default_response(dialog, "accept");
    gtk_window_present(GTK_WINDOW(dialog));

    GtkWidget *first = prepare_controls(form);
    if (first != NULL)
        gtk_widget_grab_focus(first);
}

void
tb_inform(gpointer owner, const char *heading, const char *body)
{
    g_autofree char *valid = g_utf8_make_valid(body, -1);
    AdwMessageDialog *dialog = tb_message_dialog_new(owner, heading, valid);

    adw_message_dialog_add_response(dialog, "close", _("_Close"));
    adw_message_dialog_set_default_response(dialog, "close");
    gtk_window_present(GTK_WINDOW(dialog));
}
