/* Exporting entries as sound, source code, tables and streams. The ROM page exports images. */
#include "ui/window/window-private.h"

#include "core/base/file.h"
#include "core/formats/save.h"
#include "core/formats/sound.h"
#include "core/vocabulary/arrange.h"
#include "ui/common/dialogs.h"
#include "ui/common/tasks.h"
#include "ui/window/forms.h"

#include <glib/gi18n.h>

#define MAX_FORMATS 48
#define FIRST_FORMAT "talkie"

typedef enum {
    SCOPE_ALL,
    SCOPE_SELECTED,
    SCOPE_CURRENT,
} Scope;

typedef struct {
    int format; /* counts through `formats` */
    Scope scope;
    TbBitOrder bit_order;

    TbSetting settings[4];
    const TbFormat *formats[MAX_FORMATS];
    TbChoice format_choices[MAX_FORMATS + 1];
} ExportForm;

typedef struct {
    TbVocabulary *entries;
    char *path;
    gboolean to_folder;
    TbWriteOptions options;
} Export;

static gboolean
write_export(gpointer data, const TbJob *job, GError **error)
{
    Export *export = data;

    export->options.job = job;
    return (export->to_folder ? tb_save_each : tb_save)(export->entries, export->path,
                                                        &export->options, error);
}

static void
on_exported(gpointer owner, gpointer data, const GError *error)
{
    TbWindow *self = owner;
    Export *export = data;
    g_autofree char *name = g_filename_display_basename(export->path);
    g_autofree char *done = g_strdup_printf(_("Exported %s"), name);

    if (error != NULL) {
        tb_workbench_show_error(self->workbench, _("Could Not Export"), error);
    } else if (export->options.remarks->len > 0) {
        g_autofree char *remarks = g_strjoinv(" · ", (char **)export->options.remarks->pdata);

        tb_window_show_notice(self, remarks, NULL, NULL);
    }
    if (error == NULL)
        tb_workbench_tell(self->workbench, "%s", done);
}

static void
free_export(gpointer data)
{
    Export *export = data;

    tb_vocabulary_unref(export->entries);
    g_ptr_array_unref(export->options.remarks);
    g_free(export->path);
    g_free(export);
}

static gboolean
needs_folder(const TbWindow *self)
{
    return self->export_format->holds_one_entry && tb_vocabulary_count(self->export_entries) > 1;
}

static void
on_destination_chosen(gpointer window, const char *const *paths)
{
    static const TbTaskClass task = {write_export, on_exported, free_export};
    TbWindow *self = window;
    Export *export = g_new0(Export, 1);
    gboolean digital;

    g_object_get(self->workbench, "digital", &digital, NULL);
    export->to_folder = needs_folder(self);
    export->entries = tb_vocabulary_ref(self->export_entries);
    export->path = g_strdup(paths[0]);
    export->options = (TbWriteOptions){
        .format = self->export_format->name,
        .bit_order = self->export_bit_order,
        .output = digital ? TB_LPC_DIGITAL : TB_LPC_ANALOG,
        .remarks = g_ptr_array_new_null_terminated(0, g_free, TRUE),
    };
    tb_task_run(self->workbench, _("Exporting…"), &task, self, export);
}

static TbVocabulary *
pick_entries(TbWindow *self, Scope scope)
{
    const TbVocabulary *vocabulary = tb_workbench_get_vocabulary(self->workbench);
    g_autoptr(GArray) positions = tb_selected_positions(self->workbench);

    if (scope == SCOPE_ALL || positions->len == 0)
        return tb_vocabulary_ref(vocabulary);
    if (scope == SCOPE_CURRENT) {
        g_array_set_size(positions, 1);
        g_array_index(positions, guint, 0) = tb_workbench_get_position(self->workbench);
    }
    return tb_vocabulary_pick(vocabulary, positions);
}

static void
choose_destination(TbWindow *self, const TbFormat *format, Scope scope, TbBitOrder bit_order)
{
    g_clear_pointer(&self->export_entries, tb_vocabulary_unref);
    self->export_entries = pick_entries(self, scope);
    self->export_format = format;
    self->export_bit_order = bit_order;
    if (needs_folder(self)) {
        tb_choose_folder(self, _("Export a File for Each Word"), on_destination_chosen);
        return;
    }

    g_autofree char *stem = tb_file_safe_name(tb_vocabulary_count(self->export_entries) == 1
                                                  ? tb_vocabulary_get(self->export_entries, 0)->name
                                                  : tb_window_get_vocabulary_title(self));
    g_autofree char *name =
        g_strdup_printf("%s%.*s", stem, (int)strcspn(format->suffixes, " "), format->suffixes);
    tb_choose_save_path(self, _("Export"), name, on_destination_chosen);
}

void
tb_window_export_word(TbWindow *self)
{
    choose_destination(self, &tb_sound_format, SCOPE_CURRENT, TB_BIT_ORDER_DETECT);
}

void
tb_window_export_all_words(TbWindow *self)
{
    choose_destination(self, &tb_sound_format, SCOPE_ALL, TB_BIT_ORDER_DETECT);
}

static void
on_form_filled(gpointer window, GtkWidget *widget)
{
    const ExportForm *form = tb_form_get_values(widget);

    choose_destination(window, form->formats[form->format], form->scope, form->bit_order);
}

void
tb_window_ask_what_to_export(TbWindow *self)
{
    static const TbChoice scopes[] = {{"all", N_("All")}, {"selected", N_("Selected")}, {NULL}};
    GtkWidget *widget = tb_form_new(&(ExportForm){0}, sizeof(ExportForm));
    ExportForm *form = tb_form_get_values(widget);
    const char *usual = self->export_format != NULL ? self->export_format->name : FIRST_FORMAT;
    guint n_formats = 0;

    for (const TbFormat *const *format = tb_formats(); *format != NULL; format++) {
        if ((*format)->write == NULL || n_formats == MAX_FORMATS)
            continue;
        if (g_str_equal((*format)->name, usual))
            form->format = (int)n_formats;
        form->formats[n_formats] = *format;
        form->format_choices[n_formats++] = (TbChoice){(*format)->name, (*format)->title};
    }
    if (gtk_bitset_get_size(tb_workbench_get_selection(self->workbench)) > 1)
        form->scope = SCOPE_SELECTED;

    form->settings[0] = (TbSetting){"format",
                                    TB_SETTING_CHOICE,
                                    offsetof(ExportForm, format),
                                    N_("Format"),
                                    N_("ROM images are built on the ROM page"),
                                    .choices = form->format_choices};
    form->settings[1] = (TbSetting){"entries",
                                    TB_SETTING_CHOICE,
                                    offsetof(ExportForm, scope),
                                    N_("Entries"),
                                    N_("Which entries to export"),
                                    .choices = scopes};
    form->settings[2] = (TbSetting){"bit-order",
                                    TB_SETTING_CHOICE,
                                    offsetof(ExportForm, bit_order),
                                    N_("Bit order"),
                                    N_("Which bit of each byte comes first"),
                                    .choices = tb_bit_order_choices};
    tb_setting_list_add(TB_SETTING_LIST(widget), form->settings, form, NULL);
    tb_ask(self, _("Export As"), widget, _("_Export…"), on_form_filled);
}
