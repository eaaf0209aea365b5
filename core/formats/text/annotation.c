#include "core/formats/text/annotation.h"

#include "core/formats/guess.h"

#include <glib/gi18n.h>

#define MARK "talkbench:"
#define REVERSED "bit-order=msb"
#define EMPTY_SLOT "empty"
#define NAME "name="
#define COMMENT_LEADERS " \t/#;0123456789REM"

static void
append_setting(const TbSetting *setting, gconstpointer values, gboolean is_default, gpointer text)
{
    if (is_default)
        return;

    g_autofree char *value = tb_setting_format(setting, values);
    g_string_append_printf(text, " %s=%s", setting->key, value);
}

char *
tb_annotation_format(const TbEntry *entry, const char *name_as_read, TbBitOrder bit_order)
{
    g_autoptr(GString) words = g_string_new(NULL);
    gboolean is_empty = tb_entry_is_empty(entry);

    tb_coding_foreach(&entry->coding, FALSE, append_setting, words);
    if (words->len == 0 && !is_empty && !tb_guess_is_well_formed(entry->data))
        g_string_append_printf(words, " chip=%s", tb_coding_name(&entry->coding));
    if (is_empty || !g_str_equal(entry->name, name_as_read)) {
        g_string_append(words, " " NAME);
        g_string_append_uri_escaped(words, entry->name, NULL, FALSE);
    }
    if (is_empty)
        g_string_append(words, " " EMPTY_SLOT);
    else if (bit_order == TB_BIT_ORDER_MSB_FIRST)
        g_string_append(words, " " REVERSED);
    return words->len > 0 ? g_strconcat(MARK, words->str, NULL) : NULL;
}

/* What follows the mark, or NULL. */
static const char *
find_words(const TbToken *line)
{
    gsize n_leaders = strspn(line->start, COMMENT_LEADERS);

    if (n_leaders == 0 || strncmp(line->start + n_leaders, MARK, strlen(MARK)) != 0)
        return NULL;
    return line->start + n_leaders + strlen(MARK);
}

gboolean
tb_line_is_annotation(const TbToken *line)
{
    return find_words(line) != NULL;
}

static gboolean
parse_word(char *word, TbAnnotation *annotation, GError **error)
{
    char *equals = strchr(word, '=');

    if (g_str_equal(word, EMPTY_SLOT)) {
        annotation->is_empty_slot = TRUE;
    } else if (g_str_equal(word, REVERSED)) {
        annotation->is_reversed = TRUE;
    } else if (g_str_has_prefix(word, NAME)) {
        g_free(annotation->name);
        annotation->name = g_uri_unescape_string(word + strlen(NAME), NULL);
    } else if (equals != NULL) {
        *equals = '\0';
        return tb_coding_set(&annotation->coding, word, equals + 1, error);
    }
    return TRUE;
}

gboolean
tb_annotation_parse(const TbToken *line, TbAnnotation *annotation, GError **error)
{
    const char *start = find_words(line);
    g_autofree char *words = g_strndup(start, tb_token_end(line) - start);
    char *rest = words;
    gboolean parsed = TRUE;

    *annotation = (TbAnnotation){.line = line->line, .coding = tb_coding_default()};
    while (parsed && rest != NULL)
        parsed = parse_word(strsep(&rest, " \t"), annotation, error);
    if (parsed && (annotation->coding.codec != TB_CODEC_LPC ||
                   tb_lpc_format_check(annotation->coding.lpc, error)))
        return TRUE;
    g_prefix_error(error, _("Line %u: "), line->line);
    g_clear_pointer(&annotation->name, g_free);
    return FALSE;
}
