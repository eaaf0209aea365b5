/* The few dialogs that every page needs. A callback runs only if the user accepts, and gets the
 * `owner` widget that the dialog was shown for. */
#pragma once

#include <adwaita.h>

/* `paths` ends with NULL. */
typedef void (*TbPathsFunc)(gpointer owner, const char *const *paths);
typedef void (*TbAcceptFunc)(gpointer owner);

void tb_choose_files(gpointer owner, const char *title, gboolean several, TbPathsFunc chosen);
void tb_choose_folder(gpointer owner, const char *title, TbPathsFunc chosen);
void tb_choose_save_path(gpointer owner, const char *title, const char *suggested_name,
                         TbPathsFunc chosen);

/* Asks before something that loses work. */
void tb_confirm(gpointer owner, const char *heading, const char *body, const char *accept_label,
                TbAcceptFunc accepted);

/* Asks for the values in `form`, which the callback gets back. */
typedef void (*TbFormFunc)(gpointer owner, GtkWidget *form);
void tb_ask(gpointer owner, const char *heading, GtkWidget *form, const char *accept_label,
            TbFormFunc accepted);

void tb_inform(gpointer owner, const char *heading, const char *body);

/* For a question with other answers than those above. */
AdwMessageDialog *tb_message_dialog_new(gpointer owner, const char *heading, const char *body);

/* The local path, or else the URI, so that an error can name it. */
char *tb_path_of_file(GFile *file);
