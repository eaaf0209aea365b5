/* The commands on the selected entries. */
#include "ui/vocabulary/list-private.h"

#include "core/vocabulary/arrange.h"
#include "ui/vocabulary/adding.h"
#include "ui/vocabulary/clipboard.h"

#include <glib/gi18n.h>

typedef void (*ArrangeFunc)(TbVocabulary *vocabulary, const GArray *positions);

static TbVocabulary *
begin_edit(TbVocabularyList *self)
{
    return tb_document_edit(tb_workbench_get_document(self->workbench));
}

static void
commit_edit(TbVocabularyList *self, const TbVocabulary *edited, const char *label)
{
    tb_document_commit(tb_workbench_get_document(self->workbench), edited, label, 0);
}

static void
arrange_selection(TbVocabularyList *self, ArrangeFunc arrange, const char *label)
{
    g_autoptr(TbVocabulary) edited = begin_edit(self);
    g_autoptr(GArray) positions = tb_selected_positions(self->workbench);

    arrange(edited, positions);
    commit_edit(self, edited, label);
}

static void
point_at_current(TbVocabularyList *self, GtkPopover *popover)
{
    GtkWidget *row_widget =
        tb_vocabulary_list_find_row_widget(self, tb_workbench_get_position(self->workbench));
    GtkWidget *parent = gtk_widget_get_parent(GTK_WIDGET(popover));
    graphene_rect_t bounds;

    if (row_widget == NULL || !gtk_widget_get_mapped(row_widget))
        row_widget = GTK_WIDGET(self->search);
    if (gtk_widget_compute_bounds(row_widget, parent, &bounds))
        gtk_popover_set_pointing_to(popover,
                                    &(GdkRectangle){bounds.origin.x, bounds.origin.y,
                                                    bounds.size.width, bounds.size.height});
}

static void
rename_entry(GtkWidget *widget, const char *action, GVariant *parameter)
{
    TbVocabularyList *self = TB_VOCABULARY_LIST(widget);
    const TbEntry *entry = tb_workbench_get_entry(self->workbench);

    gtk_editable_set_text(self->name_entry, entry->name);
    gtk_editable_set_text(self->note_entry, entry->note);
    point_at_current(self, self->editor);
    gtk_popover_popup(self->editor);
    gtk_widget_grab_focus(GTK_WIDGET(self->name_entry));
}

static void
show_menu(GtkWidget *widget, const char *action, GVariant *parameter)
{
    TbVocabularyList *self = TB_VOCABULARY_LIST(widget);

    point_at_current(self, self->menu);
    gtk_popover_popup(self->menu);
}

static TbVocabulary *
pick_selection(TbVocabularyList *self)
{
    g_autoptr(GArray) positions = tb_selected_positions(self->workbench);

    return tb_vocabulary_pick(tb_workbench_get_vocabulary(self->workbench), positions);
}

static void
copy_entries(GtkWidget *widget, const char *action, GVariant *parameter)
{
    g_autoptr(TbVocabulary) picked = pick_selection(TB_VOCABULARY_LIST(widget));

    tb_clipboard_copy_entries(widget, picked);
}

static void
cut_entries(GtkWidget *widget, const char *action, GVariant *parameter)
{
    copy_entries(widget, action, parameter);
    arrange_selection(TB_VOCABULARY_LIST(widget), tb_vocabulary_remove, _("Cut"));
}

static void
paste_entries(GtkWidget *widget, const char *action, GVariant *parameter)
{
    tb_clipboard_paste_entries(widget, TB_VOCABULARY_LIST(widget)->workbench);
}

static void
duplicate_entries(GtkWidget *widget, const char *action, GVariant *parameter)
{
    TbVocabularyList *self = TB_VOCABULARY_LIST(widget);
    g_autoptr(TbVocabulary) picked = pick_selection(self);

    tb_add_vocabulary(self->workbench, picked, _("Duplicate"));
}

static void
delete_entries(GtkWidget *widget, const char *action, GVariant *parameter)
{
    arrange_selection(TB_VOCABULARY_LIST(widget), tb_vocabulary_remove, _("Delete"));
}

static void
empty_slots(GtkWidget *widget, const char *action, GVariant *parameter)
{
    arrange_selection(TB_VOCABULARY_LIST(widget), tb_vocabulary_empty_slots, _("Empty the Slot"));
}

static void
insert_slot(GtkWidget *widget, const char *action, GVariant *parameter)
{
    TbVocabularyList *self = TB_VOCABULARY_LIST(widget);
    g_autoptr(TbVocabulary) edited = begin_edit(self);
    guint position = MIN(tb_workbench_get_position(self->workbench), tb_vocabulary_count(edited));

    tb_vocabulary_insert(edited, position, tb_entry_new(""));
    commit_edit(self, edited, _("Insert Empty Slot"));
    tb_workbench_select(self->workbench, position);
}

void
tb_vocabulary_list_move_selection(TbVocabularyList *self, guint target)
{
    g_autoptr(TbVocabulary) edited = begin_edit(self);
    g_autoptr(GArray) positions = tb_selected_positions(self->workbench);

    tb_vocabulary_move(edited, positions, target);
    commit_edit(self, edited, _("Move"));
}

static void
move_entries(GtkWidget *widget, const char *action, GVariant *parameter)
{
    TbVocabularyList *self = TB_VOCABULARY_LIST(widget);
    const GtkBitset *selection = tb_workbench_get_selection(self->workbench);
    gboolean up = g_str_equal(action, "entries.move-up");

    tb_vocabulary_list_move_selection(self, up ? gtk_bitset_get_minimum(selection) - 1
                                               : gtk_bitset_get_maximum(selection) + 2);
}

static void
add_alias(GtkWidget *widget, const char *action, GVariant *parameter)
{
    TbVocabularyList *self = TB_VOCABULARY_LIST(widget);
    g_autoptr(TbVocabulary) edited = begin_edit(self);

    tb_vocabulary_add_alias(edited, tb_workbench_get_position(self->workbench),
                            tb_workbench_get_entry(self->workbench)->name);
    commit_edit(self, edited, _("Add Alias"));
    tb_workbench_select(self->workbench, tb_vocabulary_count(edited) - 1);
}

static void
detach_alias(GtkWidget *widget, const char *action, GVariant *parameter)
{
    TbVocabularyList *self = TB_VOCABULARY_LIST(widget);
    g_autoptr(TbVocabulary) edited = begin_edit(self);

    tb_vocabulary_detach_alias(edited, tb_workbench_get_position(self->workbench));
    commit_edit(self, edited, _("Detach Alias"));
}

static const struct {
    const char *name;
    GtkWidgetActionActivateFunc activate;
    gboolean needs_entry;
    guint key;
    GdkModifierType modifiers;
} actions[] = {
    {"entries.rename", rename_entry, TRUE, GDK_KEY_F2},
    {"entries.menu", show_menu, FALSE, GDK_KEY_Menu},
    {"entries.cut", cut_entries, TRUE, GDK_KEY_x, GDK_CONTROL_MASK},
    {"entries.copy", copy_entries, TRUE, GDK_KEY_c, GDK_CONTROL_MASK},
    {"entries.paste", paste_entries, FALSE, GDK_KEY_v, GDK_CONTROL_MASK},
    {"entries.duplicate", duplicate_entries, TRUE, GDK_KEY_d, GDK_CONTROL_MASK},
    {"entries.delete", delete_entries, TRUE, GDK_KEY_Delete},
    {"entries.empty-slot", empty_slots, TRUE, GDK_KEY_Delete, GDK_SHIFT_MASK},
    {"entries.insert-slot", insert_slot, FALSE, GDK_KEY_Insert},
    {"entries.move-up", move_entries, TRUE, GDK_KEY_Up, GDK_ALT_MASK},
    {"entries.move-down", move_entries, TRUE, GDK_KEY_Down, GDK_ALT_MASK},
    {"entries.add-alias", add_alias, TRUE},
    {"entries.detach-alias", detach_alias, TRUE},
};

void
tb_vocabulary_list_install_actions(GtkWidgetClass *widget_class)
{
    for (gsize i = 0; i < G_N_ELEMENTS(actions); i++) {
        gtk_widget_class_install_action(widget_class, actions[i].name, NULL, actions[i].activate);
        if (actions[i].key != 0)
            gtk_widget_class_add_binding_action(widget_class, actions[i].key, actions[i].modifiers,
                                                actions[i].name, NULL);
    }
}

void
tb_vocabulary_list_update_actions(TbVocabularyList *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    const TbEntry *entry = tb_workbench_get_entry(self->workbench);
    const GtkBitset *selection = tb_workbench_get_selection(self->workbench);
    guint n_entries = tb_vocabulary_count(tb_workbench_get_vocabulary(self->workbench));

    for (gsize i = 0; i < G_N_ELEMENTS(actions); i++)
        gtk_widget_action_set_enabled(widget, actions[i].name,
                                      entry != NULL || !actions[i].needs_entry);
    if (entry == NULL)
        return;

    gtk_widget_action_set_enabled(widget, "entries.move-up", gtk_bitset_get_minimum(selection) > 0);
    gtk_widget_action_set_enabled(widget, "entries.move-down",
                                  gtk_bitset_get_maximum(selection) + 1 < n_entries);
    gtk_widget_action_set_enabled(widget, "entries.add-alias", !tb_entry_is_empty(entry));
    gtk_widget_action_set_enabled(widget, "entries.detach-alias", entry->alias_group != 0);
}
