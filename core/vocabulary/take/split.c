#include "core/vocabulary/take/split.h"

#include "core/base/error.h"
#include "core/base/file.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/vocabulary/speech.h"
#include "core/vocabulary/vocabulary.h"

#include <glib/gi18n.h>

#define MIN_PIECE_S 0.12 /* with its margins; anything shorter is a click */
#define SPARE_S 0.25     /* of the take kept around a piece, so that its trim can be widened */

const TbSplit tb_default_split = {.min_pause_s = 0.4};

const TbSetting tb_split_settings[] = {
    {"split", TB_SETTING_FLAG, offsetof(TbSplit, at_pauses), N_("Split at pauses"),
     N_("Makes an entry of each stretch of speech between pauses")},
    {"min-pause", TB_SETTING_NUMBER, offsetof(TbSplit, min_pause_s), N_("Shortest pause (s)"),
     N_("How many seconds of silence part two entries"), 0.1, 3, 0.05},
    {NULL},
};

typedef struct {
    const TbAudio *take;
    const TbCoding *coding;
    const GArray *pieces;
    char **names;
    GPtrArray *entries;
} Batch;

GArray *
tb_split_find_pieces(const TbAudio *take, const TbTrim *trim, const TbSplit *split)
{
    GArray *pieces = g_array_new(FALSE, FALSE, sizeof(TbSpan));

    if (!split->at_pauses) {
        TbSpan whole = tb_trim_span(trim, take);

        return g_array_append_val(pieces, whole);
    }

    /* The pauses at both ends show how loud the room is, so they are not trimmed first. */
    TbTrim limits = {TB_TRIM_NONE, trim->start_s, trim->end_s};
    g_autoptr(GArray) sounds =
        tb_find_sounds(take, tb_trim_span(&limits, take), split->min_pause_s);
    for (guint i = 0; i < sounds->len; i++) {
        TbSpan sound = g_array_index(sounds, TbSpan, i);

        if (sound.end_s - sound.start_s >= MIN_PIECE_S)
            g_array_append_val(pieces, sound);
    }
    return pieces;
}

char **
tb_split_name_pieces(TbNaming naming, guint n_pieces)
{
    guint n_words = naming.words != NULL ? g_strv_length((char **)naming.words) : 0;
    char **names = g_new0(char *, n_pieces + 1);

    for (guint i = 0; i < n_pieces; i++) {
        if (i < n_words)
            names[i] = g_strdup(naming.words[i]);
        else if (n_pieces == 1)
            names[i] = g_strdup(naming.stem);
        else
            names[i] = g_strdup_printf("%s %u", naming.stem, i + 1);
    }
    return names;
}

static gboolean
encode_piece(guint item, gpointer data, const TbJob *job, GError **error)
{
    Batch *batch = data;
    TbSpan piece = g_array_index(batch->pieces, TbSpan, item);
    double first_s =
        tb_audio_sample_at(batch->take, piece.start_s - SPARE_S) / batch->take->rate_hz;
    g_autoptr(TbAudio) source = tb_audio_slice(batch->take, first_s, piece.end_s + SPARE_S);
    TbCoding coding = *batch->coding;

    coding.trim.mode = TB_TRIM_NONE;
    coding.trim.start_s = piece.start_s - first_s;
    coding.trim.end_s = piece.end_s - first_s;
    batch->entries->pdata[item] =
        tb_entry_new_from_audio(batch->names[item], source, &coding, job, error);
    return batch->entries->pdata[item] != NULL;
}

static void
drop_entry(gpointer entry)
{
    g_clear_object(&entry);
}

GPtrArray *
tb_split_encode(const TbAudio *take, const TbCoding *coding, const TbSplit *split, TbNaming naming,
                const TbJob *job, GError **error)
{
    g_autoptr(GArray) pieces = tb_split_find_pieces(take, &coding->trim, split);
    g_auto(GStrv) names = tb_split_name_pieces(naming, pieces->len);
    g_autoptr(GPtrArray) entries = g_ptr_array_new_with_free_func(drop_entry);
    Batch batch = {take, coding, pieces, names, entries};

    if (pieces->len == 0) {
        g_set_error_literal(error, TB_ERROR, TB_ERROR_INVALID, _("There is no speech in the take"));
        return NULL;
    }

    g_ptr_array_set_size(entries, pieces->len);
    if (!split->at_pauses) {
        entries->pdata[0] = tb_entry_new_from_audio(names[0], take, coding, job, error);
        return entries->pdata[0] != NULL ? g_steal_pointer(&entries) : NULL;
    }
    if (!tb_job_run_items(job, pieces->len, encode_piece, &batch, error))
        return NULL;
    return g_steal_pointer(&entries);
}

char **
tb_word_list_parse(const char *text, GError **error)
{
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    gsize n_words = 0;

    while (*text != '\0') {
        gsize length = strcspn(text, "\n");
        g_autofree char *word = g_strstrip(g_strndup(text, length));

        if (*word != '\0') {
            if (!tb_vocabulary_check_count(++n_words, error))
                return NULL;
            g_strv_builder_add(words, word);
        }
        text += length + (text[length] != '\0');
    }
    if (n_words == 0) {
        g_set_error_literal(error, TB_ERROR, TB_ERROR_INVALID, _("The word list has no words"));
        return NULL;
    }
    return g_strv_builder_end(words);
}

char **
tb_word_list_load(const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = tb_file_read(path, TB_MAX_TEXT_BYTES, error);
    if (bytes == NULL)
        return NULL;

    g_autofree char *text = tb_text_decode(bytes, NULL, error);
    char **words = text != NULL ? tb_word_list_parse(text, error) : NULL;
    if (words == NULL) {
        g_autofree char *name = g_filename_display_name(path);

        g_prefix_error(error, "%s: ", name);
    }
    return words;
}
