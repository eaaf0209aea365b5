#include "ui/common/workbench-private.h"

#include <glib/gi18n.h>

G_DEFINE_FINAL_TYPE(TbWorkbench, tb_workbench, G_TYPE_OBJECT)

enum {
    PROP_LOOP = 1,
    PROP_LISTEN_TO_SOURCE,
    PROP_DIGITAL,
    PROP_PLAYING,
    N_PROPS,
};

static gboolean
sounds_the_same(const TbEntry *a, const TbEntry *b)
{
    return a != NULL && b != NULL && a->data == b->data && a->source == b->source &&
           tb_coding_equal(&a->coding, &b->coding);
}

static void
set_current(TbWorkbench *self, guint position)
{
    const TbVocabulary *vocabulary = tb_workbench_get_vocabulary(self);
    gboolean exists = position < tb_vocabulary_count(vocabulary);
    TbEntry *entry = exists ? tb_vocabulary_get(vocabulary, position) : NULL;
    g_autoptr(TbEntry) previous = self->entry != NULL ? g_object_ref(self->entry) : NULL;
    guint previous_position = self->position;

    self->position = exists ? position : GTK_INVALID_LIST_POSITION;
    if (!g_set_object(&self->entry, entry) && self->position == previous_position)
        return;

    TbSpan range = {0, 0};
    if (previous != NULL && entry != NULL && previous->id == entry->id)
        range = (TbSpan){MIN(self->range.start_s, entry->seconds),
                         MIN(self->range.end_s, entry->seconds)};
    else if (self->entry_is_playing || self->play_when_rendered)
        tb_workbench_stop(self);

    gboolean range_moved = range.start_s != self->range.start_s || range.end_s != self->range.end_s;
    gboolean sound_changed = !sounds_the_same(previous, entry);
    self->range = range;
    if (sound_changed)
        tb_workbench_render(self);

    g_signal_emit_by_name(self, "entry-changed");
    if (sound_changed)
        g_signal_emit_by_name(self, "audio-changed");
    if (range_moved)
        g_signal_emit_by_name(self, "range-changed");
}

void
tb_workbench_set_selection(TbWorkbench *self, const GtkBitset *positions, guint current)
{
    GtkBitset *selection = gtk_bitset_copy(positions);

    gtk_bitset_unref(self->selection);
    self->selection = selection;
    set_current(self, current);
    g_signal_emit_by_name(self, "selection-changed");
}

void
tb_workbench_select(TbWorkbench *self, guint position)
{
    gboolean exists = position < tb_vocabulary_count(tb_workbench_get_vocabulary(self));
    g_autoptr(GtkBitset) positions = gtk_bitset_new_range(exists ? position : 0, exists ? 1 : 0);

    tb_workbench_set_selection(self, positions, position);
}

/* The selection follows its entries through an edit, wherever they move. */
static void
on_document_changed(TbWorkbench *self)
{
    const TbVocabulary *vocabulary = tb_workbench_get_vocabulary(self);
    guint n_entries = tb_vocabulary_count(vocabulary);

    if (vocabulary == self->selected_in)
        return;

    g_autoptr(GHashTable) ids = g_hash_table_new(NULL, NULL);
    g_autoptr(TbVocabulary) previous = self->selected_in;
    self->selected_in = tb_vocabulary_ref(vocabulary);
    for (guint i = 0; i < tb_vocabulary_count(previous); i++) {
        if (gtk_bitset_contains(self->selection, i))
            g_hash_table_add(ids, GUINT_TO_POINTER(tb_vocabulary_get(previous, i)->id));
    }

    g_autoptr(GtkBitset) selection = gtk_bitset_new_empty();
    for (guint i = 0; i < n_entries; i++) {
        if (g_hash_table_contains(ids, GUINT_TO_POINTER(tb_vocabulary_get(vocabulary, i)->id)))
            gtk_bitset_add(selection, i);
    }

    guint current;
    if (self->entry != NULL && tb_vocabulary_find_id(vocabulary, self->entry->id, &current)) {
        tb_workbench_set_selection(self, selection, current);
    } else {
        /* A new document starts at the top; after a deletion, the gap's next entry takes over. */
        gboolean was_edited = tb_document_get_undo_label(self->document) != NULL ||
                              tb_document_get_redo_label(self->document) != NULL;
        guint gap = gtk_bitset_get_minimum(self->selection);

        tb_workbench_select(self, was_edited && self->entry != NULL ? MIN(gap, n_entries - 1) : 0);
    }
}

TbDocument *
tb_workbench_get_document(TbWorkbench *self)
{
    return self->document;
}

const TbVocabulary *
tb_workbench_get_vocabulary(TbWorkbench *self)
{
    return tb_document_get_vocabulary(self->document);
}

TbEntry *
tb_workbench_get_entry(TbWorkbench *self)
{
    return self->entry;
}

guint
tb_workbench_get_position(TbWorkbench *self)
{
    return self->position;
}

const GtkBitset *
tb_workbench_get_selection(TbWorkbench *self)
{
    return self->selection;
}

TbSpan
tb_workbench_get_range(TbWorkbench *self)
{
    return self->range;
}

void
tb_workbench_set_range(TbWorkbench *self, TbSpan range)
{
    range =
        (TbSpan){MAX(MIN(range.start_s, range.end_s), 0), MAX(MAX(range.start_s, range.end_s), 0)};
    if (range.start_s == self->range.start_s && range.end_s == self->range.end_s)
        return;

    self->range = range;
    if (self->loop)
        tb_workbench_refresh_playback(self);
    g_signal_emit_by_name(self, "range-changed");
}

void
tb_workbench_replace_entry(TbWorkbench *self, TbEntry *edited, const char *label, guint gesture)
{
    g_autoptr(TbVocabulary) vocabulary = tb_document_edit(self->document);
    guint position;

    if (!tb_vocabulary_find_id(vocabulary, edited->id, &position))
        return;
    tb_vocabulary_replace(vocabulary, position, g_object_ref(edited));
    tb_document_commit(self->document, vocabulary, label, gesture);
}

void
tb_workbench_add_entries(TbWorkbench *self, const GPtrArray *entries, const char *label)
{
    g_autoptr(TbVocabulary) vocabulary = tb_document_edit(self->document);
    g_autoptr(GError) error = NULL;
    guint first = tb_vocabulary_count(vocabulary);

    if (entries->len == 0)
        return;
    if (!tb_vocabulary_check_count(first + entries->len, &error)) {
        tb_workbench_show_error(self, label, error);
        return;
    }
    for (guint i = 0; i < entries->len; i++)
        tb_vocabulary_append(vocabulary, g_object_ref(entries->pdata[i]));
    tb_document_commit(self->document, vocabulary, label, 0);

    g_autoptr(GtkBitset) added = gtk_bitset_new_range(first, entries->len);
    tb_workbench_set_selection(self, added, first);
}

void
tb_workbench_add_entry(TbWorkbench *self, TbEntry *entry, const char *label)
{
    g_autoptr(GPtrArray) entries = g_ptr_array_new();

    g_ptr_array_add(entries, entry);
    tb_workbench_add_entries(self, entries, label);
}

TbCoding
tb_workbench_get_new_coding(TbWorkbench *self)
{
    const TbVocabulary *vocabulary = tb_workbench_get_vocabulary(self);
    TbCoding coding = tb_coding_default();

    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        const TbEntry *entry = tb_vocabulary_get(vocabulary, i);

        if (entry->coding.codec == TB_CODEC_LPC && !tb_entry_is_empty(entry)) {
            coding.lpc.chip = entry->coding.lpc.chip;
            break;
        }
    }
    return coding;
}

void
tb_workbench_tell(TbWorkbench *self, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    g_signal_emit_by_name(self, "message", text);
}

void
tb_workbench_show_error(TbWorkbench *self, const char *heading, const GError *error)
{
    if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        g_signal_emit_by_name(self, "error", heading, error->message);
}

void
tb_workbench_report_export(TbWorkbench *self, const char *path, const GError *error)
{
    g_autofree char *name = g_filename_display_basename(path);

    if (error != NULL)
        tb_workbench_show_error(self, _("Could Not Export"), error);
    else
        tb_workbench_tell(self, _("Exported %s"), name);
}

void
tb_workbench_show_page(TbWorkbench *self, const char *name)
{
    g_signal_emit_by_name(self, "page-requested", name);
}

static gboolean *
flag_of(TbWorkbench *self, guint property)
{
    if (property == PROP_LOOP)
        return &self->loop;
    return property == PROP_DIGITAL ? &self->digital : &self->listen_to_source;
}

static void
tb_workbench_get_property(GObject *object, guint property, GValue *value, GParamSpec *spec)
{
    TbWorkbench *self = TB_WORKBENCH(object);

    if (property == PROP_PLAYING)
        g_value_set_boolean(value, tb_player_is_playing(self->player));
    else
        g_value_set_boolean(value, *flag_of(self, property));
}

static void
tb_workbench_set_property(GObject *object, guint property, const GValue *value, GParamSpec *spec)
{
    TbWorkbench *self = TB_WORKBENCH(object);
    gboolean *flag = flag_of(self, property);

    if (*flag == g_value_get_boolean(value))
        return;
    *flag = g_value_get_boolean(value);
    if (property == PROP_DIGITAL) {
        tb_workbench_render(self);
        g_signal_emit_by_name(self, "audio-changed");
    } else {
        tb_workbench_refresh_playback(self);
    }
    g_object_notify_by_pspec(object, spec);
}

static void
tb_workbench_finalize(GObject *object)
{
    TbWorkbench *self = TB_WORKBENCH(object);

    tb_workbench_dispose_sound(self);
    g_signal_handlers_disconnect_by_data(self->document, self);
    g_object_unref(self->document);
    tb_vocabulary_unref(self->selected_in);
    gtk_bitset_unref(self->selection);
    g_clear_object(&self->entry);
    G_OBJECT_CLASS(tb_workbench_parent_class)->finalize(object);
}

static void
add_signal(const char *name, guint n_strings)
{
    GType strings[] = {G_TYPE_STRING, G_TYPE_STRING};

    g_signal_newv(name, TB_TYPE_WORKBENCH, G_SIGNAL_RUN_LAST, NULL, NULL, NULL, NULL, G_TYPE_NONE,
                  n_strings, strings);
}

static void
tb_workbench_class_init(TbWorkbenchClass *klass)
{
    const GParamFlags writable = G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY;
    GObjectClass *object_class = G_OBJECT_CLASS(klass);
    static GParamSpec *properties[N_PROPS];

    object_class->get_property = tb_workbench_get_property;
    object_class->set_property = tb_workbench_set_property;
    object_class->finalize = tb_workbench_finalize;

    properties[PROP_LOOP] = g_param_spec_boolean("loop", NULL, NULL, FALSE, writable);
    properties[PROP_LISTEN_TO_SOURCE] =
        g_param_spec_boolean("listen-to-source", NULL, NULL, FALSE, writable);
    properties[PROP_DIGITAL] = g_param_spec_boolean("digital", NULL, NULL, FALSE, writable);
    properties[PROP_PLAYING] = g_param_spec_boolean("playing", NULL, NULL, FALSE, G_PARAM_READABLE);
    g_object_class_install_properties(object_class, N_PROPS, properties);

    add_signal("entry-changed", 0);
    add_signal("selection-changed", 0);
    add_signal("range-changed", 0);
    add_signal("audio-changed", 0);
    add_signal("stopped", 0);
    add_signal("tasks-changed", 0);
    add_signal("message", 1);
    add_signal("page-requested", 1);
    add_signal("error", 2);
}

static void
tb_workbench_init(TbWorkbench *self)
{
    self->document = tb_document_new();
    self->selected_in = tb_vocabulary_ref(tb_workbench_get_vocabulary(self));
    self->selection = gtk_bitset_new_empty();
    self->position = GTK_INVALID_LIST_POSITION;
    g_signal_connect_swapped(self->document, "changed", G_CALLBACK(on_document_changed), self);
    tb_workbench_init_sound(self);
}

TbWorkbench *
tb_workbench_new(void)
{
    return g_object_new(TB_TYPE_WORKBENCH, NULL);
}
