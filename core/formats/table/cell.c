#include "core/formats/table/cell.h"

#define MAX_PLAIN_DIGITS 9 /* longer numbers come back with an exponent */

static gboolean
is_plain_number(const char *text)
{
    gsize n_digits = strspn(text, "0123456789");

    return text[n_digits] == '\0' && n_digits <= MAX_PLAIN_DIGITS &&
           (text[0] != '0' || n_digits == 1);
}

static gboolean
looks_like_date(const char *text)
{
    static const char *const months[] = {"jan", "feb", "mar", "apr", "may", "jun",
                                         "jul", "aug", "sep", "oct", "nov", "dec"};

    for (guint i = 0; i < G_N_ELEMENTS(months); i++) {
        if (g_ascii_strncasecmp(text, months[i], strlen(months[i])) == 0)
            return g_ascii_isdigit(text[strlen(text) - 1]);
    }
    return FALSE;
}

static gboolean
is_blank(const char *character)
{
    gunichar code = g_utf8_get_char(character);

    return g_unichar_isspace(code) || g_unichar_type(code) == G_UNICODE_FORMAT;
}

static gboolean
needs_protection(const char *text)
{
    /* An apostrophe of the text's own needs one too, wherever reading would take it off. */
    gsize n_apostrophes = strspn(text, "'");

    text += n_apostrophes;
    if (*text == '\0' || is_blank(text) || is_blank(g_utf8_prev_char(text + strlen(text))))
        return TRUE;
    if (g_ascii_isdigit(*text))
        return n_apostrophes > 0 || !is_plain_number(text);
    if (strchr(".,($", *text) != NULL)
        return g_ascii_isdigit(text[1]);
    return strchr("=+-@#", *text) != NULL || g_ascii_strcasecmp(text, "true") == 0 ||
           g_ascii_strcasecmp(text, "false") == 0 || looks_like_date(text);
}

char *
tb_cell_protect(const char *text)
{
    return g_strconcat(*text != '\0' && needs_protection(text) ? "'" : "", text, NULL);
}

char *
tb_cell_unprotect(const char *cell)
{
    while (*cell != '\0' && is_blank(cell))
        cell = g_utf8_next_char(cell);
    if (*cell == '\'' && (needs_protection(cell + 1) || is_plain_number(cell + 1)))
        return g_strdup(cell + 1);

    const char *end = cell + strlen(cell);
    while (end > cell && is_blank(g_utf8_prev_char(end)))
        end = g_utf8_prev_char(end);
    if (end - cell >= 3 && g_str_has_prefix(cell, "=\"") && end[-1] == '"')
        return g_strndup(cell + 2, end - cell - 3);
    return g_strndup(cell, end - cell);
}

gboolean
tb_cell_parse_count(const char *cell, guint64 max, guint64 *count)
{
    g_autoptr(GString) digits = g_string_new(NULL);

    for (const char *c = cell; *c != '\0'; c = g_utf8_next_char(c)) {
        gboolean is_mark = *c == '.' || *c == ',';
        gboolean groups_thousands = digits->len > 0 && (is_mark || is_blank(c)) &&
                                    strspn(g_utf8_next_char(c), "0123456789") == 3;

        if (groups_thousands)
            continue;
        if (is_mark && c[1 + strspn(c + 1, "0")] == '\0')
            break;
        g_string_append_c(digits, *c);
    }
    return g_ascii_string_to_unsigned(digits->str, 10, 0, max, count, NULL);
}
