#include "ui/rom/spell-editor.h"

#include "core/rom/ti/spell.h"

#include <glib/gi18n.h>

struct _TbSpellEditor {
    AdwBin parent_instance;

    TbWorkbench *workbench;
    gboolean is_showing; /* the rows are following the entry */

    GtkLabel *heading;
    GtkEditable *spelling;
    AdwComboRow *level; /* "Automatic", then A to D */
    GtkEditable *slot;
    GtkEditable *links;
};

G_DEFINE_FINAL_TYPE(TbSpellEditor, tb_spell_editor, ADW_TYPE_BIN)

static const char *
get_tag(const TbEntry *entry, const char *key)
{
    const char *value = entry != NULL ? tb_entry_get_tag(entry, key) : NULL;

    return value != NULL ? value : "";
}

/* Hiding the apply button meanwhile keeps the new text from counting as typed. */
static void
show_text(GtkEditable *row, const char *text)
{
    adw_entry_row_set_show_apply_button(ADW_ENTRY_ROW(row), FALSE);
    gtk_editable_set_text(row, text);
    adw_entry_row_set_show_apply_button(ADW_ENTRY_ROW(row), TRUE);
}

static void
show_entry(TbSpellEditor *self)
{
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;

    const TbEntry *entry = tb_workbench_get_entry(self->workbench);
    guint level = (guint)(g_ascii_toupper(*get_tag(entry, TB_TAG_LEVEL)) - 'A');
    g_autofree char *heading =
        entry != NULL ? g_strdup_printf(_("Entry “%s”"), entry->name) : g_strdup("");

    self->is_showing = TRUE;
    gtk_widget_set_sensitive(GTK_WIDGET(self), entry != NULL);
    gtk_label_set_text(self->heading, heading);
    show_text(self->spelling, get_tag(entry, TB_TAG_SPELLING));
    show_text(self->slot, get_tag(entry, TB_TAG_SLOT));
    show_text(self->links, get_tag(entry, TB_TAG_LINKS));
    adw_combo_row_set_selected(self->level, level < TB_SPELL_LEVELS ? level + 1 : 0);
    self->is_showing = FALSE;
}

static void
on_text_applied(TbSpellEditor *self, GtkEditable *row)
{
    g_autoptr(TbEntry) entry = tb_entry_copy(tb_workbench_get_entry(self->workbench));
    g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(row)));
    const char *key = row == self->spelling ? TB_TAG_SPELLING
                      : row == self->slot   ? TB_TAG_SLOT
                                            : TB_TAG_LINKS;

    tb_entry_set_tag(entry, key, text);
    tb_workbench_replace_entry(self->workbench, entry,
                               adw_preferences_row_get_title(ADW_PREFERENCES_ROW(row)), 0);
}

static void
on_level_chosen(TbSpellEditor *self)
{
    if (self->is_showing || self->workbench == NULL)
        return;

    TbDocument *document = tb_workbench_get_document(self->workbench);
    g_autoptr(TbVocabulary) vocabulary = tb_document_edit(document);
    guint choice = adw_combo_row_get_selected(self->level);
    const char level[] = {(char)(choice > 0 ? 'A' + choice - 1 : '\0'), '\0'};

    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        if (gtk_bitset_contains(tb_workbench_get_selection(self->workbench), i)) {
            TbEntry *entry = tb_entry_copy(tb_vocabulary_get(vocabulary, i));

            tb_entry_set_tag(entry, TB_TAG_LEVEL, level);
            tb_vocabulary_replace(vocabulary, i, entry);
        }
    }
    tb_document_commit(document, vocabulary, _("Level"), 0);
}

void
tb_spell_editor_set_workbench(TbSpellEditor *self, TbWorkbench *workbench)
{
    g_set_object(&self->workbench, workbench);
    g_signal_connect_object(workbench, "entry-changed", G_CALLBACK(show_entry), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_after(self, "map", G_CALLBACK(show_entry), NULL);
}

static void
tb_spell_editor_dispose(GObject *object)
{
    g_clear_object(&TB_SPELL_EDITOR(object)->workbench);
    gtk_widget_dispose_template(GTK_WIDGET(object), TB_TYPE_SPELL_EDITOR);
    G_OBJECT_CLASS(tb_spell_editor_parent_class)->dispose(object);
}

static void
tb_spell_editor_class_init(TbSpellEditorClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = tb_spell_editor_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, TB_RESOURCES "/rom/spell-editor.ui");
    gtk_widget_class_bind_template_child(widget_class, TbSpellEditor, heading);
    gtk_widget_class_bind_template_child(widget_class, TbSpellEditor, spelling);
    gtk_widget_class_bind_template_child(widget_class, TbSpellEditor, level);
    gtk_widget_class_bind_template_child(widget_class, TbSpellEditor, slot);
    gtk_widget_class_bind_template_child(widget_class, TbSpellEditor, links);
    gtk_widget_class_bind_template_callback(widget_class, on_text_applied);
    gtk_widget_class_bind_template_callback(widget_class, on_level_chosen);
}

static void
tb_spell_editor_init(TbSpellEditor *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
