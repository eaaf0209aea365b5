#include "core/base/file.h"
#include "core/rom/export.h"
#include "core/rom/fit.h"
#include "core/rom/rom.h"
#include "ui/common/dialogs.h"
#include "ui/common/tasks.h"
#include "ui/rom/rom-page-private.h"

#include <glib/gi18n.h>

/* An export and its check, or the check alone. */
typedef struct {
    TbVocabulary *vocabulary;
    const TbRomLayout *target;
    char *path; /* NULL to verify `bytes` as they are */
    TbExportOptions options;

    GBytes *bytes;
    char *file_names;
    TbReport *report;
} Check;

static void
free_check(gpointer data)
{
    Check *check = data;

    g_clear_pointer(&check->vocabulary, tb_vocabulary_unref);
    g_clear_pointer(&check->report, tb_report_free);
    g_bytes_unref(check->bytes);
    g_free(check->path);
    g_free(check->file_names);
    g_free(check);
}

static char *
join_file_names(char **paths)
{
    GString *names = g_string_new(NULL);

    for (; *paths != NULL; paths++) {
        g_autofree char *name = g_filename_display_basename(*paths);

        g_string_append_printf(names, "%s%s", names->len > 0 ? ", " : "", name);
    }
    return g_string_free(names, FALSE);
}

static gboolean
write_files(Check *check, GError **error)
{
    g_autofree char *suffix = tb_rom_file_suffix(check->path);
    g_autoptr(TbImage) image =
        tb_rom_build(check->target, check->vocabulary, &(TbBuildOptions){suffix}, error);

    if (image == NULL || !tb_rom_export(image, check->path, &check->options, error))
        return FALSE;

    g_auto(GStrv) paths = tb_rom_export_paths(image, check->path, &check->options);
    check->file_names = join_file_names(paths);
    check->bytes = tb_rom_export_bytes(image, &check->options);
    return TRUE;
}

static gboolean
run_check(gpointer data, const TbJob *job, GError **error)
{
    Check *check = data;

    if (check->path != NULL && !write_files(check, error))
        return FALSE;
    check->report = tb_rom_verify(check->bytes, job, error);
    return check->report != NULL;
}

static void
show_report(gpointer owner, gpointer data, const GError *error)
{
    TbRomPage *self = owner;
    const Check *check = data;
    gboolean export_failed = check->path != NULL && check->file_names == NULL;

    if (error != NULL) {
        tb_workbench_show_error(
            self->workbench, export_failed ? _("Could Not Export") : _("Could Not Verify"), error);
        return;
    }

    const char *verdict = check->report->n_failures == 0 ? _("Verified") : _("Verification Failed");
    tb_finding_list_start(self->report, verdict);
    tb_finding_list_add_all(self->report, TB_FINDING_PROBLEM, check->report->failures);
    tb_finding_list_add_all(self->report, TB_FINDING_GOOD, check->report->passes);
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->side_panel), 0);
    if (check->file_names != NULL)
        tb_workbench_tell(self->workbench, _("Exported %s"), check->file_names);
}

static const TbTaskClass check_task = {run_check, show_report, free_check};

static TbExportOptions
get_export_options(TbRomPage *self)
{
    if (!tb_rom_preview_get_target(self->preview)->is_serial)
        return (TbExportOptions){0};
    return (TbExportOptions){self->splits,
                             self->is_msb_first ? TB_BIT_ORDER_MSB_FIRST : TB_BIT_ORDER_LSB_FIRST};
}

static void
start_export(gpointer owner)
{
    TbRomPage *self = owner;
    Check *check = g_new(Check, 1);

    *check = (Check){tb_vocabulary_ref(tb_workbench_get_vocabulary(self->workbench)),
                     tb_rom_preview_get_target(self->preview), g_steal_pointer(&self->export_path),
                     get_export_options(self)};
    tb_task_run(self->workbench, _("Exporting and verifying"), &check_task, self, check);
}

/* The file chooser has asked only about the name that was typed, not about those of the chips. */
void
tb_rom_page_export(TbRomPage *self, const char *path)
{
    const TbImage *built = tb_rom_preview_get_built(self->preview);
    TbExportOptions options = get_export_options(self);
    g_auto(GStrv) paths =
        built != NULL && built->bytes != NULL ? tb_rom_export_paths(built, path, &options) : NULL;
    gboolean replaces = FALSE;

    g_free(self->export_path);
    self->export_path = g_strdup(path);
    for (char **each = paths; each != NULL && *each != NULL; each++)
        replaces |= !g_str_equal(*each, path) && g_file_test(*each, G_FILE_TEST_EXISTS);

    if (replaces) {
        g_autofree char *names = join_file_names(paths);

        tb_confirm(self, _("Replace These Files?"), names, _("_Replace"), start_export);
    } else {
        start_export(self);
    }
}

static void
on_path_chosen(gpointer owner, const char *const *paths)
{
    tb_rom_page_export(owner, paths[0]);
}

static void
activate_export(GtkWidget *widget, const char *action, GVariant *parameter)
{
    TbRomPage *self = TB_ROM_PAGE(widget);
    const TbRomLayout *target = tb_rom_preview_get_target(self->preview);
    const char *title = tb_workbench_get_vocabulary(self->workbench)->title;
    g_autofree char *stem = tb_file_safe_name(*title != '\0' ? title : target->name);
    g_autofree char *name = g_strconcat(stem, target->suffix, NULL);

    tb_choose_save_path(self, _("Export Image"), name, on_path_chosen);
}

static void
activate_verify(GtkWidget *widget, const char *action, GVariant *parameter)
{
    TbRomPage *self = TB_ROM_PAGE(widget);
    Check *check = g_new0(Check, 1);

    check->bytes = g_bytes_ref(tb_rom_preview_get_shown(self->preview)->bytes);
    tb_task_run(self->workbench, _("Verifying"), &check_task, self, check);
}

typedef struct {
    TbVocabulary *vocabulary;
    const TbRomLayout *target;
    TbVocabulary *fitted;
} Fitting;

static void
free_fitting(gpointer data)
{
    Fitting *fitting = data;

    tb_vocabulary_unref(fitting->vocabulary);
    g_clear_pointer(&fitting->fitted, tb_vocabulary_unref);
    g_free(fitting);
}

static gboolean
run_fitting(gpointer data, const TbJob *job, GError **error)
{
    Fitting *fitting = data;

    fitting->fitted =
        tb_rom_fit(fitting->target, fitting->vocabulary, &(TbBuildOptions){0}, job, error);
    return fitting->fitted != NULL;
}

/* Speech that was edited meanwhile stays as the user left it. */
static void
commit_fitting(gpointer owner, gpointer data, const GError *error)
{
    TbRomPage *self = owner;
    const Fitting *fitting = data;
    TbDocument *document = tb_workbench_get_document(self->workbench);
    g_autoptr(TbVocabulary) edited = tb_document_edit(document);
    guint n_changed = 0;

    if (error != NULL) {
        tb_workbench_show_error(self->workbench, _("Fit to ROM"), error);
        return;
    }
    for (guint i = 0; i < tb_vocabulary_count(fitting->fitted); i++) {
        const TbEntry *before = tb_vocabulary_get(fitting->vocabulary, i);
        const TbEntry *after = tb_vocabulary_get(fitting->fitted, i);
        guint position;

        if (after != before && tb_vocabulary_find_id(edited, before->id, &position) &&
            tb_vocabulary_get(edited, position)->data == before->data) {
            TbEntry *entry = tb_entry_copy(tb_vocabulary_get(edited, position));

            tb_entry_take_speech(entry, after);
            tb_vocabulary_replace(edited, position, entry);
            n_changed++;
        }
    }
    if (n_changed > 0)
        tb_document_commit(document, edited, _("Fit to ROM"), 0);
}

static void
activate_fit(GtkWidget *widget, const char *action, GVariant *parameter)
{
    static const TbTaskClass task = {run_fitting, commit_fitting, free_fitting};
    TbRomPage *self = TB_ROM_PAGE(widget);
    Fitting *fitting = g_new(Fitting, 1);

    *fitting = (Fitting){tb_vocabulary_ref(tb_workbench_get_vocabulary(self->workbench)),
                         tb_rom_preview_get_target(self->preview)};
    tb_task_run(self->workbench, _("Fit to ROM"), &task, self, fitting);
}

void
tb_rom_page_update_actions(TbRomPage *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    const TbImage *built = tb_rom_preview_get_built(self->preview);
    const TbImage *shown = tb_rom_preview_get_shown(self->preview);
    const TbVocabulary *vocabulary = tb_workbench_get_vocabulary(self->workbench);
    TbChipId chip = tb_rom_target_chip(tb_rom_preview_get_target(self->preview), vocabulary, NULL);

    gtk_widget_action_set_enabled(widget, "rom.fit",
                                  built != NULL && tb_rom_can_fit(built, chip, vocabulary));
    gtk_widget_action_set_enabled(widget, "rom.export", built != NULL && built->bytes != NULL);
    gtk_widget_action_set_enabled(widget, "rom.verify", shown != NULL && shown->bytes != NULL);
}

void
tb_rom_page_install_actions(GtkWidgetClass *widget_class)
{
    gtk_widget_class_install_action(widget_class, "rom.fit", NULL, activate_fit);
    gtk_widget_class_install_action(widget_class, "rom.export", NULL, activate_export);
    gtk_widget_class_install_action(widget_class, "rom.verify", NULL, activate_verify);
    gtk_widget_class_install_property_action(widget_class, "rom.split", "splits");
    gtk_widget_class_install_property_action(widget_class, "rom.msb-first", "msb-first");
}
