#include "core/vocabulary/entry.h"

#include "core/lpc/stream.h"

G_DEFINE_FINAL_TYPE(TbEntry, tb_entry, G_TYPE_OBJECT)

static guint
next_serial_number(void)
{
    static gint last;

    return (guint)g_atomic_int_add(&last, 1) + 1;
}

static void
replace_text(char **field, const char *text)
{
    char *valid = g_utf8_make_valid(text != NULL ? text : "", -1);

    g_free(*field);
    *field = valid;
}

static void
tb_entry_finalize(GObject *object)
{
    TbEntry *self = TB_ENTRY(object);

    g_free(self->name);
    g_free(self->note);
    g_free(self->source_file);
    g_free(self->source_text);
    g_bytes_unref(self->data);
    g_clear_pointer(&self->tags, g_hash_table_unref);
    g_clear_pointer(&self->source, tb_audio_unref);
    G_OBJECT_CLASS(tb_entry_parent_class)->finalize(object);
}

static void
tb_entry_class_init(TbEntryClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = tb_entry_finalize;
}

static void
tb_entry_init(TbEntry *self)
{
    self->id = next_serial_number();
    self->coding = tb_coding_default();
    self->data = g_bytes_new(NULL, 0);
    self->address = TB_NO_ADDRESS;
    tb_entry_set_note(self, NULL);
    tb_entry_set_source(self, NULL, NULL, NULL);
}

TbEntry *
tb_entry_new(const char *name)
{
    TbEntry *entry = g_object_new(TB_TYPE_ENTRY, NULL);

    tb_entry_set_name(entry, name);
    return entry;
}

TbEntry *
tb_entry_new_lpc(const char *name, TbChipId chip, GBytes *data)
{
    TbEntry *entry = tb_entry_new(name);
    TbCoding coding = entry->coding;

    coding.lpc.chip = chip;
    tb_entry_set_data(entry, &coding, data);
    return entry;
}

TbEntry *
tb_entry_duplicate(const TbEntry *entry)
{
    TbEntry *copy = tb_entry_new(entry->name);

    tb_entry_set_note(copy, entry->note);
    tb_entry_take_speech(copy, entry);
    if (entry->tags != NULL) {
        GHashTableIter iter;
        gpointer key;
        gpointer value;

        g_hash_table_iter_init(&iter, entry->tags);
        while (g_hash_table_iter_next(&iter, &key, &value))
            tb_entry_set_tag(copy, key, value);
    }
    return copy;
}

TbEntry *
tb_entry_copy(const TbEntry *entry)
{
    TbEntry *copy = tb_entry_duplicate(entry);

    copy->id = entry->id;
    copy->alias_group = entry->alias_group;
    return copy;
}

guint
tb_entry_new_alias_group(void)
{
    return next_serial_number();
}

gboolean
tb_entry_is_empty(const TbEntry *entry)
{
    return g_bytes_get_size(entry->data) == 0;
}

GBytes *
tb_entry_ref_spoken_data(const TbEntry *entry)
{
    return g_bytes_new_from_bytes(entry->data, 0, entry->n_bytes);
}

void
tb_entry_set_name(TbEntry *entry, const char *name)
{
    replace_text(&entry->name, name);
}

void
tb_entry_set_note(TbEntry *entry, const char *note)
{
    replace_text(&entry->note, note);
}

void
tb_entry_set_source(TbEntry *entry, const TbAudio *source, const char *file, const char *text)
{
    g_autoptr(TbAudio) previous G_GNUC_UNUSED = entry->source;

    entry->source = source != NULL ? tb_audio_ref(source) : NULL;
    replace_text(&entry->source_file, file);
    replace_text(&entry->source_text, text);
}

void
tb_entry_set_data(TbEntry *entry, const TbCoding *coding, GBytes *data)
{
    g_autoptr(GBytes) previous = entry->data;

    if (!g_bytes_equal(previous, data))
        entry->address = TB_NO_ADDRESS;
    entry->coding = *coding;
    entry->data = g_bytes_ref(data);

    gsize n_bytes;
    const guint8 *bytes = g_bytes_get_data(data, &n_bytes);
    if (coding->codec == TB_CODEC_CVSD) {
        entry->n_bytes = n_bytes;
        entry->n_frames = 0;
        entry->seconds = n_bytes * 8.0 / tb_cvsd_bit_rate_hz(&coding->cvsd);
        entry->lacks_stop = FALSE;
    } else {
        TbStreamSize size = tb_stream_measure(coding->lpc, bytes, n_bytes);

        entry->n_bytes = size.n_bytes;
        entry->n_frames = size.n_frames;
        entry->seconds = (double)size.n_samples / TB_LPC_RATE_HZ;
        entry->lacks_stop = n_bytes > 0 && !size.has_stop;
    }
}

void
tb_entry_set_frames(TbEntry *entry, const GArray *frames)
{
    g_autoptr(GBytes) data =
        tb_stream_pack(entry->coding.lpc, (const TbFrame *)frames->data, frames->len);

    tb_entry_set_data(entry, &entry->coding, data);
    entry->frames_edited = TRUE;
}

void
tb_entry_take_speech(TbEntry *entry, const TbEntry *other)
{
    g_autoptr(GBytes) previous G_GNUC_UNUSED = entry->data;

    /* Not measured again, so that copies and aliases of a long entry cost no more than others. */
    entry->coding = other->coding;
    entry->data = g_bytes_ref(other->data);
    entry->n_bytes = other->n_bytes;
    entry->n_frames = other->n_frames;
    entry->seconds = other->seconds;
    entry->lacks_stop = other->lacks_stop;

    tb_entry_set_source(entry, other->source, other->source_file, other->source_text);
    entry->address = other->address;
    entry->frames_edited = other->frames_edited;
}

const char *
tb_entry_get_tag(const TbEntry *entry, const char *key)
{
    return entry->tags != NULL ? g_hash_table_lookup(entry->tags, key) : NULL;
}

void
tb_entry_set_tag(TbEntry *entry, const char *key, const char *value)
{
    if (entry->tags == NULL)
        entry->tags = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);

    if (value == NULL || *value == '\0')
        g_hash_table_remove(entry->tags, key);
    else
        g_hash_table_insert(entry->tags, g_utf8_make_valid(key, -1), g_utf8_make_valid(value, -1));
}
