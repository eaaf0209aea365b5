/* Opening files in the window. */
#include "ui/window/window-private.h"

#include "core/base/file.h"
#include "core/formats/open.h"
#include "core/formats/project/project.h"
#include "ui/common/dialogs.h"
#include "ui/common/tasks.h"
#include "ui/vocabulary/adding.h"
#include "ui/window/forms.h"
#include "ui/window/preferences.h"

#include <glib/gi18n.h>

typedef enum {
    OPEN_BESIDE_UNSAVED_WORK,
    OPEN_OR_ADD_SOUNDS,
    OPEN_IN_PLACE,
} OpenMode;

/* What the user says that ambiguous data is. */
typedef struct {
    TbLpcFormat lpc;
    TbBitOrder bit_order;
    gboolean decimal;
} Reading;

typedef struct {
    GStrv paths;
    OpenMode mode;
    TbCoding sound_coding;
    gboolean has_reading;
    Reading reading;

    TbVocabulary *vocabulary;
    char *project_stamp; /* NULL unless it is a project */
} Opening;

static gboolean
read_files(gpointer data, const TbJob *job, GError **error)
{
    Opening *opening = data;
    g_autoptr(GHashTable) settings = g_hash_table_new(g_str_hash, g_str_equal);
    TbReadOptions options = {.job = job, .sound_coding = &opening->sound_coding};

    if (opening->has_reading) {
        g_hash_table_insert(settings, "chip", (char *)tb_chip_name(opening->reading.lpc.chip));
        options.settings = settings;
        options.bit_order = opening->reading.bit_order;
        options.decimal = opening->reading.decimal;
    }

    /* Stamped before it is read, so that a change in between counts as a change. */
    if (opening->paths[1] == NULL && tb_project_probe_path(opening->paths[0]))
        opening->project_stamp = tb_file_stamp(opening->paths[0]);
    opening->vocabulary = tb_open((const char *const *)opening->paths, &options, error);
    return opening->vocabulary != NULL;
}

static gboolean
is_only_sounds(const Opening *opening)
{
    for (guint i = 0; i < tb_vocabulary_count(opening->vocabulary); i++) {
        if (tb_vocabulary_get(opening->vocabulary, i)->source == NULL)
            return FALSE;
    }
    return opening->project_stamp == NULL;
}

static void
show_remarks(TbWindow *self, const TbVocabulary *vocabulary)
{
    g_autoptr(GString) text = g_string_new(NULL);

    for (guint i = 0; i < vocabulary->remarks->len; i++)
        g_string_append_printf(text, "%s%s", i > 0 ? " · " : "",
                               (const char *)vocabulary->remarks->pdata[i]);

    gtk_info_bar_set_revealed(self->notice, FALSE);
    if (text->len > 0)
        tb_window_show_notice(self, text->str, _("_Read Again As…"), "win.read-again");
}

static void
show_opened(TbWindow *self, const Opening *opening)
{
    gboolean is_builtin = g_str_equal(opening->paths[0], TB_BUILTIN_NAME);
    gboolean is_project = opening->project_stamp != NULL;

    g_strfreev(self->opened_paths);
    self->opened_paths = is_builtin ? NULL : g_strdupv(opening->paths);
    tb_window_set_project(self, is_project ? opening->paths[0] : NULL, opening->project_stamp);
    tb_document_reset(tb_workbench_get_document(self->workbench), opening->vocabulary);
    show_remarks(self, opening->vocabulary);
    tb_vocabulary_list_focus_entry(self->list);
    if (!is_builtin)
        tb_preferences_add_recent((const char *const *)opening->paths);
}

TbWindow *
tb_window_for_other_work(TbWindow *self)
{
    if (!tb_window_has_unsaved_work(self))
        return self;

    TbWindow *other = tb_window_new(gtk_window_get_application(GTK_WINDOW(self)));
    gtk_window_present(GTK_WINDOW(other));
    return other;
}

static void
on_read(gpointer owner, gpointer data, const GError *error)
{
    TbWindow *self = owner;
    Opening *opening = data;

    if (error != NULL)
        tb_workbench_show_error(self->workbench, _("Could Not Open the File"), error);
    else if (opening->mode == OPEN_OR_ADD_SOUNDS && is_only_sounds(opening))
        tb_add_vocabulary(self->workbench, opening->vocabulary, _("Add Words"));
    else
        show_opened(opening->mode == OPEN_IN_PLACE ? self : tb_window_for_other_work(self),
                    opening);
}

static void
free_opening(gpointer data)
{
    Opening *opening = data;

    g_strfreev(opening->paths);
    g_clear_pointer(&opening->vocabulary, tb_vocabulary_unref);
    g_free(opening->project_stamp);
    g_free(opening);
}

static void
start_opening(TbWindow *self, const char *const *paths, OpenMode mode, const Reading *reading)
{
    static const TbTaskClass task = {read_files, on_read, free_opening};

    /* A bus capture holds no speech, and is a view of the Hardware page. */
    if (paths[1] == NULL && tb_file_has_suffix(paths[0], ".vcd")) {
        tb_window_show_capture(self, paths[0]);
        return;
    }

    Opening *opening = g_new(Opening, 1);
    *opening = (Opening){
        .paths = g_strdupv((char **)paths),
        .mode = mode,
        .sound_coding = mode == OPEN_OR_ADD_SOUNDS ? tb_workbench_get_new_coding(self->workbench)
                                                   : tb_coding_default(),
        .has_reading = reading != NULL,
    };
    if (reading != NULL)
        opening->reading = *reading;
    tb_task_run(self->workbench, _("Opening…"), &task, self, opening);
}

void
tb_window_open(TbWindow *self, const char *const *paths)
{
    start_opening(self, paths, OPEN_BESIDE_UNSAVED_WORK, NULL);
}

static void
reload_now(gpointer window)
{
    TbWindow *self = window;

    start_opening(self, (const char *[]){self->project_path, NULL}, OPEN_IN_PLACE, NULL);
}

void
tb_window_reload(TbWindow *self)
{
    if (self->project_path == NULL)
        return;
    if (tb_document_is_modified(tb_workbench_get_document(self->workbench)))
        tb_confirm(self, _("Reload the Project?"), _("Your unsaved changes will be lost."),
                   _("_Reload"), reload_now);
    else
        reload_now(self);
}

static void
on_reading_chosen(gpointer window, GtkWidget *form)
{
    TbWindow *self = window;

    start_opening(self, (const char *const *)self->opened_paths, OPEN_BESIDE_UNSAVED_WORK,
                  tb_form_get_values(form));
}

void
tb_window_ask_how_to_read(TbWindow *self)
{
    static const TbSetting settings[] = {
        {"bit-order", TB_SETTING_CHOICE, offsetof(Reading, bit_order), N_("Bit order"),
         N_("Which bit of each byte comes first"), .choices = tb_bit_order_choices},
        {"decimal", TB_SETTING_FLAG, offsetof(Reading, decimal), N_("Decimal numbers"),
         N_("Bare numbers in a text are decimal, not hexadecimal")},
        {NULL},
    };
    Reading initial = {.lpc = tb_workbench_get_new_coding(self->workbench).lpc};
    GtkWidget *form = tb_form_new(&initial, sizeof initial);
    Reading *reading = tb_form_get_values(form);

    tb_setting_list_add(TB_SETTING_LIST(form), tb_lpc_format_settings, &reading->lpc, "chip");
    tb_setting_list_add(TB_SETTING_LIST(form), settings, reading, NULL);
    tb_ask(self, _("Read Again As"), form, _("_Open"), on_reading_chosen);
}

static gboolean
on_drop(TbWindow *self, const GValue *value)
{
    g_auto(GStrv) paths = tb_paths_of_file_list(g_value_get_boxed(value));

    if (paths[0] != NULL)
        start_opening(self, (const char *const *)paths, OPEN_OR_ADD_SOUNDS, NULL);
    return paths[0] != NULL;
}

void
tb_window_init_dropping(TbWindow *self)
{
    GtkDropTarget *target = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);

    g_signal_connect_swapped(target, "drop", G_CALLBACK(on_drop), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(target));
}
