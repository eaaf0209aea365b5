#include "ui/vocabulary/list-private.h"

#include "ui/common/widgets.h"

#include <glib/gi18n.h>

G_DEFINE_FINAL_TYPE(TbVocabularyList, tb_vocabulary_list, ADW_TYPE_BIN)

GArray *
tb_selected_positions(TbWorkbench *workbench)
{
    GArray *positions = g_array_new(FALSE, FALSE, sizeof(guint));
    GtkBitsetIter iter;
    guint position;

    for (gboolean more =
             gtk_bitset_iter_init_first(&iter, tb_workbench_get_selection(workbench), &position);
         more; more = gtk_bitset_iter_next(&iter, &position))
        g_array_append_val(positions, position);
    return positions;
}

static guint
count_shown(TbVocabularyList *self)
{
    return g_list_model_get_n_items(G_LIST_MODEL(self->shown));
}

/* A "line" counts the rows as they are shown, after filtering and sorting. */
static guint
position_on_line(TbVocabularyList *self, guint line)
{
    g_autoptr(TbVocabularyRow) row = g_list_model_get_item(G_LIST_MODEL(self->shown), line);

    return row->position;
}

static guint
line_of_position(TbVocabularyList *self, guint position)
{
    for (guint line = 0; line < count_shown(self); line++) {
        if (position_on_line(self, line) == position)
            return line;
    }
    return GTK_INVALID_LIST_POSITION;
}

GtkWidget *
tb_vocabulary_list_find_row_widget(TbVocabularyList *self, guint position)
{
    GtkWidget *list = GTK_WIDGET(self->view);

    for (GtkWidget *child = gtk_widget_get_first_child(list); child != NULL;
         child = gtk_widget_get_next_sibling(child)) {
        const TbVocabularyRow *row = tb_vocabulary_row_of_widget(child);

        if (row != NULL && row->position == position)
            return child;
    }
    return NULL;
}

GtkWidget *
tb_vocabulary_list_pick_row_widget(TbVocabularyList *self, double x, double y)
{
    GtkWidget *list = GTK_WIDGET(self->view);
    GtkWidget *widget = gtk_widget_pick(GTK_WIDGET(self->view), x, y, GTK_PICK_DEFAULT);

    while (widget != NULL && gtk_widget_get_parent(widget) != list)
        widget = gtk_widget_get_parent(widget);
    return widget != NULL && tb_vocabulary_row_of_widget(widget) != NULL ? widget : NULL;
}

/* Waits for a layout, since GTK cannot scroll to a row before that. */
static gboolean
on_reveal_tick(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
    TbVocabularyList *self = TB_VOCABULARY_LIST(widget);
    guint position = tb_workbench_get_position(self->workbench);
    guint line = line_of_position(self, position);

    if (line != GTK_INVALID_LIST_POSITION) {
        if (gtk_widget_get_height(GTK_WIDGET(self->view)) == 0)
            return G_SOURCE_CONTINUE;
        tb_list_scroll_to(GTK_WIDGET(self->view), line);

        /* The arrow keys go on from the focused row, so it follows the current entry. */
        GtkWidget *row_widget = tb_vocabulary_list_find_row_widget(self, position);
        gboolean has_focus = gtk_widget_get_focus_child(GTK_WIDGET(self->view)) != NULL;
        if (row_widget != NULL && (self->focus_on_reveal || has_focus))
            gtk_widget_grab_focus(row_widget);
    }
    self->focus_on_reveal = FALSE;
    self->reveal_tick = 0;
    return G_SOURCE_REMOVE;
}

static void
reveal_current(TbVocabularyList *self)
{
    if (self->reveal_tick == 0)
        self->reveal_tick =
            gtk_widget_add_tick_callback(GTK_WIDGET(self), on_reveal_tick, NULL, NULL);
}

static void
show_selection(TbVocabularyList *self)
{
    const GtkBitset *selection = tb_workbench_get_selection(self->workbench);
    g_autoptr(GtkBitset) all = gtk_bitset_new_range(0, count_shown(self));
    g_autoptr(GtkBitset) lines = gtk_bitset_new_empty();

    for (guint line = 0; line < count_shown(self); line++) {
        if (gtk_bitset_contains(selection, position_on_line(self, line)))
            gtk_bitset_add(lines, line);
    }
    gtk_selection_model_set_selection(self->shown, lines, all);
}

static void
show_state(TbVocabularyList *self)
{
    gboolean is_empty = g_list_model_get_n_items(G_LIST_MODEL(self->rows)) == 0;
    const char *state = count_shown(self) > 0 ? "entries" : "no-match";

    gtk_stack_set_visible_child_name(self->states, is_empty ? "empty" : state);
}

static void
show_entries(TbVocabularyList *self)
{
    const TbVocabulary *vocabulary = tb_workbench_get_vocabulary(self->workbench);
    g_autofree guint *originals = tb_vocabulary_find_originals(vocabulary);
    g_autoptr(GPtrArray) added = g_ptr_array_new_with_free_func(g_object_unref);
    guint n_rows = g_list_model_get_n_items(G_LIST_MODEL(self->rows));
    guint n_kept = MIN(n_rows, tb_vocabulary_count(vocabulary));
    gboolean changed = FALSE;

    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        g_autoptr(TbVocabularyRow) row = i < n_kept
                                             ? g_list_model_get_item(G_LIST_MODEL(self->rows), i)
                                             : tb_vocabulary_row_new(i);

        changed |= tb_vocabulary_row_show(row, tb_vocabulary_get(vocabulary, i), originals[i]);
        if (i >= n_kept)
            g_ptr_array_add(added, g_steal_pointer(&row));
    }
    if (n_rows > n_kept || added->len > 0)
        g_list_store_splice(self->rows, n_kept, n_rows - n_kept, added->pdata, added->len);

    GtkSorter *sorter = GTK_SORTER(self->sorter);
    if (changed && self->query[0] != '\0')
        gtk_filter_changed(self->filter, GTK_FILTER_CHANGE_DIFFERENT);
    if (changed && gtk_sorter_get_order(sorter) != GTK_SORTER_ORDER_NONE)
        gtk_sorter_changed(sorter, GTK_SORTER_CHANGE_DIFFERENT);
}

static void
follow_workbench(TbVocabularyList *self)
{
    guint position = tb_workbench_get_position(self->workbench);

    if (!self->following) {
        self->following = TRUE;
        show_entries(self);

        /* An entry chosen or added elsewhere must not hide behind the search. */
        if (position != GTK_INVALID_LIST_POSITION &&
            line_of_position(self, position) == GTK_INVALID_LIST_POSITION)
            gtk_editable_set_text(GTK_EDITABLE(self->search), "");
        show_selection(self);
        show_state(self);
        reveal_current(self);
        self->following = FALSE;
    }
    tb_vocabulary_list_update_actions(self);
}

static void
play_current(TbVocabularyList *self)
{
    tb_workbench_play(self->workbench);
}

static void
on_user_selected(TbVocabularyList *self)
{
    if (self->following)
        return;

    g_autoptr(GtkBitset) lines = gtk_selection_model_get_selection(self->shown);
    g_autoptr(GtkBitset) positions = gtk_bitset_new_empty();
    guint current = tb_workbench_get_position(self->workbench);
    guint n_selected = gtk_bitset_get_size(lines);

    for (guint i = 0; i < n_selected; i++)
        gtk_bitset_add(positions, position_on_line(self, gtk_bitset_get_nth(lines, i)));
    if (!gtk_bitset_contains(positions, current))
        current = gtk_bitset_get_minimum(positions);

    self->following = TRUE;
    tb_workbench_set_selection(self->workbench, positions, current);
    self->following = FALSE;
    if (n_selected == 1)
        play_current(self);
}

static int
row_matches(gpointer row, gpointer data)
{
    TbVocabularyList *self = data;

    return self->query[0] == '\0' || tb_vocabulary_row_matches(row, self->query);
}

static void
select_best_match(TbVocabularyList *self, const char *text)
{
    const TbVocabulary *vocabulary = tb_workbench_get_vocabulary(self->workbench);
    guint position = tb_workbench_get_position(self->workbench);

    if (text[0] == '\0' || count_shown(self) == 0)
        return;
    if (!tb_vocabulary_find_name(vocabulary, text, &position))
        position = position_on_line(self, 0);
    tb_workbench_select(self->workbench, position);
}

static void
on_query_changed(TbVocabularyList *self)
{
    g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->search))));
    gboolean was_following = self->following;

    g_free(self->query);
    self->query = g_utf8_casefold(text, -1);
    self->following = TRUE;
    gtk_filter_changed(self->filter, GTK_FILTER_CHANGE_DIFFERENT);
    select_best_match(self, text);
    show_selection(self);
    show_state(self);
    reveal_current(self);
    self->following = was_following;
}

static void
on_search_activated(TbVocabularyList *self)
{
    if (count_shown(self) == 0)
        return;
    self->focus_on_reveal = TRUE;
    reveal_current(self);
    play_current(self);
}

static gboolean
on_search_key(TbVocabularyList *self, guint key)
{
    if (key == GDK_KEY_Down)
        on_search_activated(self);
    return key == GDK_KEY_Down;
}

/* A row would take the space bar to select itself. */
static gboolean
on_view_key(TbVocabularyList *self, guint key, guint code, GdkModifierType modifiers)
{
    if (key != GDK_KEY_space || (modifiers & gtk_accelerator_get_default_mod_mask()) != 0)
        return FALSE;
    if (!gtk_widget_activate_action(GTK_WIDGET(self), "win.play", NULL))
        play_current(self);
    return TRUE;
}

static void
on_editor_activated(TbVocabularyList *self)
{
    const TbEntry *entry = tb_workbench_get_entry(self->workbench);
    g_autofree char *name = g_strstrip(g_strdup(gtk_editable_get_text(self->name_entry)));
    const char *note = gtk_editable_get_text(self->note_entry);

    gtk_popover_popdown(self->editor);
    self->focus_on_reveal = TRUE;
    reveal_current(self);
    if (entry == NULL || (g_str_equal(name, entry->name) && g_str_equal(note, entry->note)))
        return;

    g_autoptr(TbEntry) edited = tb_entry_copy(entry);
    tb_entry_set_name(edited, name);
    tb_entry_set_note(edited, note);
    tb_workbench_replace_entry(self->workbench, edited, _("Rename"), 0);
}

void
tb_vocabulary_list_focus_search(TbVocabularyList *self)
{
    self->focus_on_reveal = FALSE;
    gtk_widget_grab_focus(GTK_WIDGET(self->search));
    gtk_editable_select_region(GTK_EDITABLE(self->search), 0, -1);
}

void
tb_vocabulary_list_focus_entry(TbVocabularyList *self)
{
    gtk_editable_set_text(GTK_EDITABLE(self->search), "");
    self->focus_on_reveal = TRUE;
    reveal_current(self);
}

static void
tb_vocabulary_list_dispose(GObject *object)
{
    TbVocabularyList *self = TB_VOCABULARY_LIST(object);

    self->following = TRUE;
    g_clear_weak_pointer(&self->drop_row);
    gtk_widget_dispose_template(GTK_WIDGET(self), TB_TYPE_VOCABULARY_LIST);
    G_OBJECT_CLASS(tb_vocabulary_list_parent_class)->dispose(object);
}

static void
tb_vocabulary_list_finalize(GObject *object)
{
    TbVocabularyList *self = TB_VOCABULARY_LIST(object);

    g_object_unref(self->shown);
    g_object_unref(self->workbench);
    g_free(self->query);
    G_OBJECT_CLASS(tb_vocabulary_list_parent_class)->finalize(object);
}

static void
tb_vocabulary_list_class_init(TbVocabularyListClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = tb_vocabulary_list_dispose;
    G_OBJECT_CLASS(klass)->finalize = tb_vocabulary_list_finalize;

    gtk_widget_class_set_template_from_resource(widget_class, TB_RESOURCES "/vocabulary/list.ui");
    gtk_widget_class_bind_template_child(widget_class, TbVocabularyList, search);
    gtk_widget_class_bind_template_child(widget_class, TbVocabularyList, states);
    gtk_widget_class_bind_template_child(widget_class, TbVocabularyList, headings);
    gtk_widget_class_bind_template_child(widget_class, TbVocabularyList, view);
    gtk_widget_class_bind_template_child(widget_class, TbVocabularyList, menu);
    gtk_widget_class_bind_template_child(widget_class, TbVocabularyList, editor);
    gtk_widget_class_bind_template_child(widget_class, TbVocabularyList, name_entry);
    gtk_widget_class_bind_template_child(widget_class, TbVocabularyList, note_entry);
    gtk_widget_class_bind_template_callback(widget_class, on_editor_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_query_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_search_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_search_key);
    gtk_widget_class_bind_template_callback(widget_class, on_view_key);
    gtk_widget_class_bind_template_callback(widget_class, play_current);
    gtk_widget_class_bind_template_callback(widget_class, tb_vocabulary_list_focus_entry);
    gtk_widget_class_install_action(widget_class, "entries.sort", "u", tb_vocabulary_list_sort);
    tb_vocabulary_list_install_actions(widget_class);
}

static void
tb_vocabulary_list_init(TbVocabularyList *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->query = g_strdup("");
    self->rows = g_list_store_new(TB_TYPE_VOCABULARY_ROW);
    self->filter = GTK_FILTER(gtk_custom_filter_new(row_matches, self, NULL));
    self->sorter = gtk_custom_sorter_new(NULL, NULL, NULL);

    /* Each model takes over the one beneath it. */
    GtkFilterListModel *matching =
        gtk_filter_list_model_new(G_LIST_MODEL(self->rows), self->filter);
    GtkSortListModel *sorted =
        gtk_sort_list_model_new(G_LIST_MODEL(matching), GTK_SORTER(self->sorter));
    self->shown = GTK_SELECTION_MODEL(gtk_multi_selection_new(G_LIST_MODEL(sorted)));
    g_signal_connect_swapped(self->shown, "selection-changed", G_CALLBACK(on_user_selected), self);

    g_autoptr(GObject) factory = G_OBJECT(tb_vocabulary_line_factory_new());
    g_object_set(self->view, "factory", factory, "model", self->shown, NULL);
    tb_vocabulary_list_add_headings(self);
    tb_vocabulary_list_add_pointer_controllers(self);
}

GtkWidget *
tb_vocabulary_list_new(TbWorkbench *workbench)
{
    TbVocabularyList *self = g_object_new(TB_TYPE_VOCABULARY_LIST, NULL);

    /* The workbench announces its selection anew after every edit. */
    self->workbench = g_object_ref(workbench);
    g_signal_connect_object(workbench, "selection-changed", G_CALLBACK(follow_workbench), self,
                            G_CONNECT_SWAPPED);
    follow_workbench(self);
    return GTK_WIDGET(self);
}
