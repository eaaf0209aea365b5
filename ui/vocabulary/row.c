#include "ui/vocabulary/row.h"

G_DEFINE_FINAL_TYPE(TbVocabularyRow, tb_vocabulary_row, G_TYPE_OBJECT)

static guint changed_signal;

static void
tb_vocabulary_row_finalize(GObject *object)
{
    TbVocabularyRow *self = TB_VOCABULARY_ROW(object);

    g_clear_object(&self->entry);
    g_free(self->search_text);
    G_OBJECT_CLASS(tb_vocabulary_row_parent_class)->finalize(object);
}

static void
tb_vocabulary_row_class_init(TbVocabularyRowClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = tb_vocabulary_row_finalize;
    changed_signal = g_signal_new("changed", TB_TYPE_VOCABULARY_ROW, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
}

static void
tb_vocabulary_row_init(TbVocabularyRow *self)
{
}

TbVocabularyRow *
tb_vocabulary_row_new(guint position)
{
    TbVocabularyRow *self = g_object_new(TB_TYPE_VOCABULARY_ROW, NULL);

    self->position = position;
    return self;
}

gboolean
tb_vocabulary_row_show(TbVocabularyRow *self, TbEntry *entry, guint original)
{
    if (!g_set_object(&self->entry, entry) && self->original == original)
        return FALSE;

    self->original = original;
    g_clear_pointer(&self->search_text, g_free);
    g_signal_emit(self, changed_signal, 0);
    return TRUE;
}

gboolean
tb_vocabulary_row_matches(TbVocabularyRow *self, const char *query)
{
    guint64 index;

    if (self->search_text == NULL) {
        g_autofree char *text = g_strjoin("\n", self->entry->name, self->entry->note, NULL);

        self->search_text = g_utf8_casefold(text, -1);
    }
    if (strstr(self->search_text, query) != NULL)
        return TRUE;
    return g_ascii_isdigit(query[0]) &&
           g_ascii_string_to_unsigned(query, 10, 1, G_MAXUINT, &index, NULL) &&
           index == self->position + 1;
}
