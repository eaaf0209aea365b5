#include "core/vocabulary/words/sentence.h"

#include "core/base/error.h"
#include "core/base/limits.h"

#include <glib/gi18n.h>

#define COMMA_PAUSE_FRAMES 6
#define STOP_PAUSE_FRAMES 12
#define MAX_LISTED_UNKNOWN 12
#define MAX_SIGNS_IN_NAME 2 /* that may end a name, as in "a.m." */

static GArray *
split_words(const char *text)
{
    GArray *words = g_array_new(FALSE, FALSE, sizeof(TbTextRange));
    gboolean in_word = FALSE;

    for (const char *c = text; *c != '\0'; c = g_utf8_next_char(c)) {
        gboolean is_space = g_unichar_isspace(g_utf8_get_char(c));

        if (!is_space && !in_word)
            g_array_append_vals(words, &(TbTextRange){c - text}, 1);
        if (!is_space)
            g_array_index(words, TbTextRange, words->len - 1).end = g_utf8_next_char(c) - text;
        in_word = !is_space;
    }
    return words;
}

static gboolean
is_one_of(const char *character, const char *signs)
{
    return g_utf8_strchr(signs, -1, g_utf8_get_char(character)) != NULL;
}

/* Without the quotation marks, brackets and stops around it. */
static TbTextRange
strip_punctuation(const char *text, TbTextRange range)
{
    while (range.start < range.end && is_one_of(text + range.start, "\"'“‘„«([¿¡"))
        range.start = g_utf8_next_char(text + range.start) - text;
    while (range.start < range.end &&
           is_one_of(g_utf8_prev_char(text + range.end), "\"'”’»)].,;:!?…–—"))
        range.end = g_utf8_prev_char(text + range.end) - text;
    return range;
}

static void
add_pause(TbWording *wording, const char *text, TbTextRange punctuation)
{
    g_autofree char *signs =
        g_strndup(text + punctuation.start, punctuation.end - punctuation.start);
    guint n_frames = strpbrk(signs, ".!?") != NULL   ? STOP_PAUSE_FRAMES
                     : strpbrk(signs, ",;:") != NULL ? COMMA_PAUSE_FRAMES
                                                     : 0;

    if (wording->parts->len > 0)
        g_array_index(wording->parts, TbSentencePart, wording->parts->len - 1).pause_frames +=
            n_frames;
}

static gboolean
add_name(TbWording *wording, const char *text, TbTextRange name, gsize punctuation_end)
{
    g_autofree char *typed = g_strndup(text + name.start, name.end - name.start);
    guint position;

    if (*typed == '\0' || !tb_lexicon_find(wording->lexicon, typed, &position))
        return FALSE;
    tb_wording_add(wording, position);
    add_pause(wording, text, (TbTextRange){name.end, punctuation_end});
    return TRUE;
}

/* Punctuation belongs to the name where the vocabulary has it so. */
static gboolean
add_punctuated_name(TbWording *wording, const char *text, TbTextRange range)
{
    TbTextRange bare = strip_punctuation(text, range);

    if (add_name(wording, text, range, range.end))
        return TRUE;
    for (gsize end = MIN(bare.end + MAX_SIGNS_IN_NAME, range.end - 1); end > bare.end; end--) {
        if (add_name(wording, text, (TbTextRange){range.start, end}, range.end))
            return TRUE;
    }
    return add_name(wording, text, bare, range.end);
}

static gboolean
add_index(TbWording *wording, const char *word)
{
    const TbVocabulary *vocabulary = tb_lexicon_get_vocabulary(wording->lexicon);
    guint64 index;

    if (*word != '#' ||
        !g_ascii_string_to_unsigned(word + 1, 10, 0, tb_vocabulary_count(vocabulary), &index,
                                    NULL) ||
        index == 0 || tb_entry_is_empty(tb_vocabulary_get(vocabulary, index - 1)))
        return FALSE;
    tb_wording_add(wording, index - 1);
    return TRUE;
}

static gboolean
add_simple(TbWording *wording, const char *word)
{
    return tb_wording_add_word(wording, word) || tb_wording_add_number(wording, word);
}

/* "forty-seven", "time-out", "hour-s" */
static gboolean
add_compound(TbWording *wording, const char *word)
{
    g_auto(GStrv) pieces = g_strsplit(word, "-", -1);
    guint n_parts = wording->parts->len;

    for (char **piece = pieces; *piece != NULL; piece++) {
        g_autofree char *suffix = g_strconcat("-", *piece, NULL);
        g_autofree char *prefix = g_strconcat(*piece, "-", NULL);

        if (**piece != '\0' && !(piece > pieces && tb_wording_add_name(wording, suffix)) &&
            !add_simple(wording, *piece) &&
            !(piece[1] != NULL && tb_wording_add_name(wording, prefix)))
            return tb_wording_settle(wording, n_parts, FALSE);
    }
    return TRUE;
}

static void
add_composed(TbSentence *sentence, TbWording *wording, TbTextRange range)
{
    TbTextRange bare = strip_punctuation(sentence->text, range);
    g_autofree char *word = g_utf8_strdown(sentence->text + bare.start, bare.end - bare.start);

    if (*word != '\0' && !add_index(wording, word) && !add_simple(wording, word) &&
        !(strchr(word, '-') != NULL && add_compound(wording, word)))
        g_array_append_val(sentence->unknown, bare);
    add_pause(wording, sentence->text, (TbTextRange){bare.end, range.end});
}

TbSentence *
tb_sentence_parse(const TbLexicon *lexicon, const char *text)
{
    TbSentence *sentence = g_new(TbSentence, 1);

    sentence->text = g_utf8_make_valid(text, -1);
    sentence->vocabulary = tb_vocabulary_ref(tb_lexicon_get_vocabulary(lexicon));
    sentence->parts = g_array_new(FALSE, FALSE, sizeof(TbSentencePart));
    sentence->unknown = g_array_new(FALSE, FALSE, sizeof(TbTextRange));

    g_autoptr(GArray) split = split_words(sentence->text);
    const TbTextRange *words = (const TbTextRange *)split->data;
    TbWording wording = {lexicon, sentence->parts};
    for (guint i = 0; i < split->len;) {
        guint n_words = MIN(split->len - i, TB_MAX_NAME_WORDS);

        while (n_words > 0 &&
               !add_punctuated_name(&wording, sentence->text,
                                    (TbTextRange){words[i].start, words[i + n_words - 1].end}))
            n_words--;
        if (n_words == 0)
            add_composed(sentence, &wording, words[i]);
        i += MAX(n_words, 1);
    }
    return sentence;
}

void
tb_sentence_free(TbSentence *sentence)
{
    g_free(sentence->text);
    tb_vocabulary_unref(sentence->vocabulary);
    g_array_unref(sentence->parts);
    g_array_unref(sentence->unknown);
    g_free(sentence);
}

char *
tb_sentence_describe_unknown(const TbSentence *sentence)
{
    if (sentence->unknown->len == 0)
        return NULL;

    g_autoptr(GString) list = g_string_new(NULL);
    for (guint i = 0; i < MIN(sentence->unknown->len, MAX_LISTED_UNKNOWN); i++) {
        TbTextRange word = g_array_index(sentence->unknown, TbTextRange, i);

        g_string_append(list, i > 0 ? ", " : "");
        g_string_append_len(list, sentence->text + word.start, (gssize)(word.end - word.start));
    }
    if (sentence->unknown->len > MAX_LISTED_UNKNOWN)
        g_string_append(list, "…");
    return g_strdup_printf(_("Not in this vocabulary: %s"), list->str);
}

static TbEntry *
entry_of(const TbSentence *sentence, guint part)
{
    return tb_vocabulary_get(sentence->vocabulary,
                             g_array_index(sentence->parts, TbSentencePart, part).position);
}

gboolean
tb_sentence_check(const TbSentence *sentence, GError **error)
{
    g_autofree char *unknown = tb_sentence_describe_unknown(sentence);
    double seconds = 0;

    for (guint i = 0; i < sentence->parts->len; i++)
        seconds += entry_of(sentence, i)->seconds;

    if (unknown != NULL)
        g_set_error_literal(error, TB_ERROR, TB_ERROR_NOT_FOUND, unknown);
    else if (sentence->parts->len == 0)
        g_set_error_literal(error, TB_ERROR, TB_ERROR_NOT_FOUND, _("There are no words to say"));
    else if (seconds > TB_MAX_AUDIO_SECONDS)
        g_set_error(error, TB_ERROR, TB_ERROR_OVER_LIMIT,
                    _("The sound is longer than the limit of %u minutes"),
                    TB_MAX_AUDIO_SECONDS / 60);
    else
        return TRUE;
    return FALSE;
}

TbVocabulary *
tb_sentence_list_parts(const TbSentence *sentence)
{
    const TbVocabulary *whole = sentence->vocabulary;
    TbVocabulary *parts = tb_vocabulary_new(sentence->text);

    if (whole->image != NULL)
        tb_vocabulary_set_image(parts, whole->image, whole->image_layout, whole->image_base);
    for (guint i = 0; i < sentence->parts->len; i++)
        tb_vocabulary_append(parts, tb_entry_duplicate(entry_of(sentence, i)));
    return parts;
}
