#include "ui/hunt/hunt-page.h"

#include "core/formats/save.h"
#include "core/formats/wordmap/image-file.h"
#include "core/formats/wordmap/word-map.h"
#include "core/rom/scan/address.h"
#include "ui/common/dialogs.h"
#include "ui/common/tasks.h"
#include "ui/hunt/cutter.h"
#include "ui/hunt/find-list.h"

#include <glib/gi18n.h>

#define MAX_CUT_SECONDS 60 /* longer entries are edited on the Inspect page */

struct _TbHuntPage {
    AdwBin parent_instance;

    GtkLabel *summary;
    GtkDropDown *chip; /* the first item of both leaves it to the scan */
    GtkDropDown *bit_order;
    GtkStack *stack;
    TbFindList *list;
    TbCutter *cutter;

    TbWorkbench *workbench;
    GBytes *followed_image; /* the vocabulary's, when last seen */
    guint followed_entry_id;
    TbVocabulary *source; /* has the image as it was given, and any names for it; or NULL */
    gboolean is_own_file; /* the source was opened here */
    TbScan *scan;
    GCancellable *scanning;
};

G_DEFINE_FINAL_TYPE(TbHuntPage, tb_hunt_page, ADW_TYPE_BIN)

typedef struct {
    TbVocabulary *source;
    TbChipId chip;
    TbScanOptions options;
    TbScan *scan;
} Hunt;

static void
free_hunt(gpointer data)
{
    Hunt *hunt = data;

    tb_vocabulary_unref(hunt->source);
    g_clear_pointer(&hunt->scan, tb_scan_free);
    g_free(hunt);
}

static gboolean
run_hunt(gpointer data, const TbJob *job, GError **error)
{
    Hunt *hunt = data;

    hunt->scan = tb_scan(hunt->source->image, &hunt->options, job, error);
    if (hunt->scan != NULL)
        tb_vocabulary_name_by_address(hunt->scan->vocabulary, hunt->source);
    return hunt->scan != NULL;
}

static void
show_state(TbHuntPage *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    gboolean has_finds = tb_find_list_count(self->list) > 0;

    gtk_stack_set_visible_child_name(self->stack, self->source == NULL ? "no-image"
                                                  : self->scan == NULL ? "scanning"
                                                  : has_finds          ? "finds"
                                                                       : "no-speech");
    gtk_widget_set_sensitive(GTK_WIDGET(self->chip), self->source != NULL);
    gtk_widget_set_sensitive(GTK_WIDGET(self->bit_order), self->source != NULL);
    gtk_widget_action_set_enabled(widget, "hunt.import-map", self->scan != NULL);
    gtk_widget_action_set_enabled(widget, "hunt.export-map", has_finds);
    gtk_widget_action_set_enabled(widget, "hunt.keep-all", has_finds);
}

static void
show_summary(TbHuntPage *self)
{
    guint n_found = tb_vocabulary_count(self->scan->vocabulary);
    g_autofree char *chip = g_ascii_strup(tb_chip_name(self->scan->chip), -1);
    g_autofree char *text = g_strdup_printf(
        self->scan->bit_order == TB_BIT_ORDER_MSB_FIRST
            ? ngettext("%s: %u phrase for the %s, bits reversed",
                       "%s: %u phrases for the %s, bits reversed", n_found)
            : ngettext("%s: %u phrase for the %s", "%s: %u phrases for the %s", n_found),
        self->source->title, n_found, chip);

    gtk_label_set_text(self->summary, text);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->summary), text);
}

static void
on_hunted(gpointer owner, gpointer data, const GError *error)
{
    TbHuntPage *self = owner;
    Hunt *hunt = data;

    if (error != NULL) {
        g_clear_pointer(&self->source, tb_vocabulary_unref);
        show_state(self);
        tb_workbench_tell(self->workbench, "%s", error->message);
        return;
    }
    self->scan = g_steal_pointer(&hunt->scan);

    const TbVocabulary *found = self->scan->vocabulary;
    tb_find_list_show(self->list, found, self->scan->candidates);
    show_summary(self);
    if (self->is_own_file || tb_cutter_get_entry(self->cutter) == NULL) {
        g_autoptr(TbEntry) at_start = tb_entry_new_at_address(
            found, (TbLpcFormat){self->scan->chip}, found->image_base, NULL, NULL);
        TbFind *best = tb_find_list_select_first(self->list);

        tb_cutter_show(self->cutter, found, best != NULL ? tb_find_get_entry(best) : at_start);
    }
    show_state(self);
}

/* A layout that was recognised has told the chip, which a scan can only guess. */
static gboolean
find_known_chip(const TbVocabulary *source, TbChipId *chip)
{
    for (guint i = 0; i < tb_vocabulary_count(source); i++) {
        const TbEntry *entry = tb_vocabulary_get(source, i);

        if (entry->address != TB_NO_ADDRESS && entry->coding.codec == TB_CODEC_LPC) {
            *chip = entry->coding.lpc.chip;
            return source->image_layout != NULL;
        }
    }
    return FALSE;
}

static void
start_hunt(TbHuntPage *self)
{
    static const TbTaskClass task = {run_hunt, on_hunted, free_hunt};

    tb_task_cancel(&self->scanning);
    g_clear_pointer(&self->scan, tb_scan_free);
    tb_find_list_show(self->list, NULL, NULL);
    gtk_label_set_text(self->summary, "");
    show_state(self);
    if (self->source == NULL)
        return;

    Hunt *hunt = g_new0(Hunt, 1);
    guint chosen_chip = gtk_drop_down_get_selected(self->chip);
    hunt->source = tb_vocabulary_ref(self->source);
    hunt->options.bit_order = gtk_drop_down_get_selected(self->bit_order);
    hunt->options.base = self->source->image_base;
    if (chosen_chip > 0)
        hunt->chip = chosen_chip - 1;
    if (chosen_chip > 0 || find_known_chip(self->source, &hunt->chip))
        hunt->options.chip = &hunt->chip;
    tb_task_restart(&self->scanning, &task, self, hunt);
}

/* The names given so far carry over to the new reading of the same image. */
static void
on_reading_changed(TbHuntPage *self)
{
    if (self->source == NULL)
        return;

    g_autoptr(TbVocabulary) previous = self->source;
    self->source = tb_vocabulary_copy(previous);
    tb_find_list_append_words(self->list, self->source);
    start_hunt(self);
}

static void
set_source(TbHuntPage *self, const TbVocabulary *source, gboolean is_own_file)
{
    g_clear_pointer(&self->source, tb_vocabulary_unref);
    gtk_drop_down_set_selected(self->chip, 0);
    gtk_drop_down_set_selected(self->bit_order, 0);
    self->source = source != NULL ? tb_vocabulary_ref(source) : NULL;
    self->is_own_file = is_own_file;
    self->followed_entry_id = is_own_file ? self->followed_entry_id : 0;
    tb_cutter_show(self->cutter, NULL, NULL);
    start_hunt(self);
}

static void
follow_image(TbHuntPage *self)
{
    const TbVocabulary *vocabulary = tb_workbench_get_vocabulary(self->workbench);
    GBytes *image = vocabulary->image;

    if (image == self->followed_image)
        return;
    g_clear_pointer(&self->followed_image, g_bytes_unref);
    self->followed_image = image != NULL ? g_bytes_ref(image) : NULL;

    /* Keeping a word gives the vocabulary the image that is here already, and undo takes it. */
    gboolean is_hunted = self->scan != NULL && image == self->scan->vocabulary->image;
    if (!self->is_own_file || (image != NULL && !is_hunted))
        set_source(self, image != NULL ? vocabulary : NULL, FALSE);
}

static void
follow_workbench(TbHuntPage *self)
{
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    follow_image(self);

    TbEntry *entry = tb_workbench_get_entry(self->workbench);
    if (entry == NULL || entry->id == self->followed_entry_id)
        return;

    /* The first word kept in an empty vocabulary becomes current, and must not end the hunt. */
    gboolean is_first_kept = self->is_own_file && self->followed_entry_id == 0;
    self->followed_entry_id = entry->id;
    if (!is_first_kept && entry->coding.codec == TB_CODEC_LPC && !tb_entry_is_empty(entry) &&
        entry->seconds <= MAX_CUT_SECONDS) {
        tb_find_list_unselect(self->list);
        tb_cutter_show(self->cutter, tb_workbench_get_vocabulary(self->workbench), entry);
    }
}

static void
on_find_chosen(TbHuntPage *self)
{
    TbFind *find = tb_find_list_get_selected(self->list);

    if (find != NULL) {
        tb_cutter_show(self->cutter, self->scan->vocabulary, tb_find_get_entry(find));
        tb_cutter_play(self->cutter);
    }
    show_state(self);
}

static void
on_find_activated(TbHuntPage *self)
{
    tb_cutter_focus_name(self->cutter);
}

static void
on_adjusted(TbHuntPage *self)
{
    TbFind *find = tb_find_list_get_selected(self->list);

    if (find != NULL)
        tb_find_set_entry(find, tb_cutter_get_entry(self->cutter));
}

static void
on_jumped(TbHuntPage *self)
{
    tb_find_list_unselect(self->list);
}

void
tb_hunt_page_open(gpointer page, const char *const *paths)
{
    TbHuntPage *self = page;
    g_autoptr(GError) error = NULL;
    g_autoptr(TbVocabulary) file = tb_image_file_open(paths, &error);

    if (file != NULL)
        set_source(self, file, TRUE);
    else
        tb_workbench_show_error(self->workbench, _("Could Not Open"), error);
}

static TbVocabulary *
list_words(TbHuntPage *self)
{
    TbVocabulary *words = tb_vocabulary_copy(self->scan->vocabulary);

    g_ptr_array_set_size(words->entries, 0);
    tb_find_list_append_words(self->list, words);
    return words;
}

static void
import_map(gpointer page, const char *const *paths)
{
    TbHuntPage *self = page;
    g_autoptr(GError) error = NULL;

    if (self->scan == NULL)
        return;

    g_autoptr(TbVocabulary) words =
        tb_word_map_open(paths[0], self->scan->vocabulary, self->scan->chip, &error);
    if (words == NULL) {
        tb_workbench_show_error(self->workbench, _("Could Not Open"), error);
        return;
    }
    for (guint i = 0; i < words->remarks->len; i++)
        tb_workbench_tell(self->workbench, "%s", (const char *)words->remarks->pdata[i]);
    tb_find_list_show(self->list, words, NULL);
    show_state(self);
}

static void
export_map(gpointer page, const char *const *paths)
{
    TbHuntPage *self = page;
    g_autoptr(GError) error = NULL;

    if (self->scan == NULL)
        return;

    g_autoptr(TbVocabulary) words = list_words(self);
    tb_save(words, paths[0], &(TbWriteOptions){.format = tb_word_map_format.name}, &error);
    tb_workbench_report_export(self->workbench, paths[0], error);
}

static void
on_open(GtkWidget *widget, const char *action, GVariant *parameter)
{
    tb_choose_files(widget, _("Open Image"), TRUE, tb_hunt_page_open);
}

static void
on_import_map(GtkWidget *widget, const char *action, GVariant *parameter)
{
    tb_choose_files(widget, _("Import Word Map"), FALSE, import_map);
}

static void
on_export_map(GtkWidget *widget, const char *action, GVariant *parameter)
{
    tb_choose_save_path(widget, _("Export Word Map"), "word-map.csv", export_map);
}

static void
on_keep_all(GtkWidget *widget, const char *action, GVariant *parameter)
{
    TbHuntPage *self = TB_HUNT_PAGE(widget);
    g_autoptr(TbVocabulary) words = list_words(self);

    tb_keep_words(self->workbench, words);
}

/* These reach the word on the bench from anywhere on the page. */
static gboolean
forward_to_cutter(GtkWidget *widget, GVariant *step, gpointer action)
{
    return gtk_widget_activate_action_variant(GTK_WIDGET(TB_HUNT_PAGE(widget)->cutter), action,
                                              step);
}

static void
bind_cutter_key(GtkWidgetClass *widget_class, guint key, const char *action, int step)
{
    g_autoptr(GtkShortcut) shortcut =
        gtk_shortcut_new(gtk_keyval_trigger_new(key, GDK_ALT_MASK),
                         gtk_callback_action_new(forward_to_cutter, (gpointer)action, NULL));

    gtk_shortcut_set_arguments(shortcut, g_variant_new_int32(step));
    gtk_widget_class_add_shortcut(widget_class, shortcut);
}

static void
tb_hunt_page_dispose(GObject *object)
{
    TbHuntPage *self = TB_HUNT_PAGE(object);

    tb_task_cancel(&self->scanning);
    g_clear_pointer(&self->source, tb_vocabulary_unref);
    gtk_widget_dispose_template(GTK_WIDGET(self), TB_TYPE_HUNT_PAGE);
    g_clear_pointer(&self->scan, tb_scan_free);
    g_clear_pointer(&self->followed_image, g_bytes_unref);
    g_clear_object(&self->workbench);
    G_OBJECT_CLASS(tb_hunt_page_parent_class)->dispose(object);
}

static void
tb_hunt_page_class_init(TbHuntPageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = tb_hunt_page_dispose;
    g_type_ensure(TB_TYPE_CUTTER);
    g_type_ensure(TB_TYPE_FIND_LIST);
    gtk_widget_class_set_template_from_resource(widget_class, TB_RESOURCES "/hunt/hunt-page.ui");
    gtk_widget_class_bind_template_child(widget_class, TbHuntPage, summary);
    gtk_widget_class_bind_template_child(widget_class, TbHuntPage, chip);
    gtk_widget_class_bind_template_child(widget_class, TbHuntPage, bit_order);
    gtk_widget_class_bind_template_child(widget_class, TbHuntPage, stack);
    gtk_widget_class_bind_template_child(widget_class, TbHuntPage, list);
    gtk_widget_class_bind_template_child(widget_class, TbHuntPage, cutter);
    gtk_widget_class_bind_template_callback(widget_class, on_reading_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_find_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_find_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_adjusted);
    gtk_widget_class_bind_template_callback(widget_class, on_jumped);

    gtk_widget_class_install_action(widget_class, "hunt.open", NULL, on_open);
    gtk_widget_class_install_action(widget_class, "hunt.import-map", NULL, on_import_map);
    gtk_widget_class_install_action(widget_class, "hunt.export-map", NULL, on_export_map);
    gtk_widget_class_install_action(widget_class, "hunt.keep-all", NULL, on_keep_all);
    bind_cutter_key(widget_class, GDK_KEY_Left, "cutter.step", -1);
    bind_cutter_key(widget_class, GDK_KEY_Right, "cutter.step", 1);
    bind_cutter_key(widget_class, GDK_KEY_comma, "cutter.cut", -1);
    bind_cutter_key(widget_class, GDK_KEY_period, "cutter.cut", 1);
}

static void
tb_hunt_page_init(TbHuntPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));

    GtkStringList *chips = GTK_STRING_LIST(gtk_drop_down_get_model(self->chip));
    for (TbChipId chip = 0; chip < TB_N_CHIPS; chip++)
        gtk_string_list_take(chips, g_ascii_strup(tb_chip_name(chip), -1));
    show_state(self);
}

GtkWidget *
tb_hunt_page_new(TbWorkbench *workbench)
{
    TbHuntPage *self = g_object_new(TB_TYPE_HUNT_PAGE, NULL);

    self->workbench = g_object_ref(workbench);
    tb_cutter_set_workbench(self->cutter, workbench);
    g_signal_connect_after(self, "map", G_CALLBACK(follow_workbench), NULL);
    g_signal_connect_object(workbench, "entry-changed", G_CALLBACK(follow_workbench), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(tb_workbench_get_document(workbench), "changed",
                            G_CALLBACK(follow_workbench), self, G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}
