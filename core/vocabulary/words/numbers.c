#include "core/vocabulary/words/wording.h"

#define DIGITS "0123456789"
#define MAX_SPOKEN_DIGITS 12 /* longer numbers are read digit by digit */
#define CENTS_DIGITS 2
#define MINUTE_DIGITS 2

static const char *const cardinals[] = {
    "zero",     "one",     "two",     "three",     "four",     "five",     "six",
    "seven",    "eight",   "nine",    "ten",       "eleven",   "twelve",   "thirteen",
    "fourteen", "fifteen", "sixteen", "seventeen", "eighteen", "nineteen",
};
static const char *const tens[] = {NULL,    NULL,    "twenty",  "thirty", "forty",
                                   "fifty", "sixty", "seventy", "eighty", "ninety"};
static const char *const ordinals[] = {NULL,    "first",    "second",  "third",  "fourth",
                                       "fifth", "sixth",    "seventh", "eighth", "ninth",
                                       "tenth", "eleventh", "twelfth"};

/* What comes before -teen, -ty and -th. */
static const char *const stems[] = {
    NULL,      NULL,       "twen-|2-",   "thir-|3-",   "4-|four|4",
    "fif-|5-", "6-|six|6", "7-|seven|7", "8-|eight|8", "9-|nine|9",
};

static const struct {
    guint64 value;
    const char *names;
} scales[] = {
    {1000000000, "billion"},
    {1000000, "million"},
    {1000, "thousand|000"},
    {100, "hundred|00"},
};

/* By its English name, or else by its digits. */
static gboolean
add_whole(TbWording *wording, const char *name, guint value)
{
    g_autofree char *names = g_strdup_printf("%s|%u", name, value);

    return tb_wording_add_name(wording, names);
}

static gboolean
add_stem_and(TbWording *wording, guint digit, const char *suffixes)
{
    guint n_parts = wording->parts->len;

    return digit < G_N_ELEMENTS(stems) && stems[digit] != NULL &&
           tb_wording_settle(wording, n_parts,
                             tb_wording_add_name(wording, stems[digit]) &&
                                 tb_wording_add_suffix(wording, suffixes));
}

/* These leave parts behind when they fail; tb_wording_add_number() takes them away. */
static gboolean
add_cardinal(TbWording *wording, guint64 value)
{
    if (value < G_N_ELEMENTS(cardinals))
        return add_whole(wording, cardinals[value], value) ||
               (value > 12 && add_stem_and(wording, value - 10, "-teen|teen"));

    for (guint i = 0; i < G_N_ELEMENTS(scales); i++) {
        guint64 rest = value % scales[i].value;

        if (value >= scales[i].value)
            return add_cardinal(wording, value / scales[i].value) &&
                   tb_wording_add_name(wording, scales[i].names) &&
                   (rest == 0 || add_cardinal(wording, rest));
    }
    return (add_whole(wording, tens[value / 10], value - value % 10) ||
            add_stem_and(wording, value / 10, "-ty")) &&
           (value % 10 == 0 || add_cardinal(wording, value % 10));
}

static gboolean
add_ordinal(TbWording *wording, guint64 value)
{
    guint last = value % 100 < G_N_ELEMENTS(cardinals) ? value % 100 : value % 10;

    if (last == 0 || last >= G_N_ELEMENTS(ordinals))
        return add_cardinal(wording, value) && tb_wording_add_suffix(wording, "-th");
    if (value > last && !add_cardinal(wording, value - last))
        return FALSE;
    if (tb_wording_add_name(wording, ordinals[last]))
        return TRUE;
    if (last >= 10)
        return add_cardinal(wording, last) && tb_wording_add_suffix(wording, "-th");
    return last > 3 && add_stem_and(wording, last, "-th");
}

static gboolean
add_digits(TbWording *wording, const char *digits)
{
    while (*digits != '\0' && add_cardinal(wording, *digits - '0'))
        digits++;
    return *digits == '\0';
}

static guint64
value_of(const char *digits)
{
    return g_ascii_strtoull(digits, NULL, 10);
}

/* A vocabulary that lacks "hundred" or "-ty" can still read the digits out. */
static gboolean
add_integer(TbWording *wording, const char *digits)
{
    guint n_parts = wording->parts->len;
    gboolean is_amount = strlen(digits) <= MAX_SPOKEN_DIGITS && (digits[0] != '0' || !digits[1]);

    return (is_amount &&
            tb_wording_settle(wording, n_parts, add_cardinal(wording, value_of(digits)))) ||
           add_digits(wording, digits);
}

static gboolean
add_amount(TbWording *wording, guint64 count, const char *unit)
{
    g_autofree char *plural = g_strconcat(unit, "s", NULL);

    return add_cardinal(wording, count) && ((count != 1 && tb_wording_add_word(wording, plural)) ||
                                            tb_wording_add_word(wording, unit));
}

static gboolean
add_money(TbWording *wording, guint64 dollars, guint64 cents)
{
    if ((dollars > 0 || cents == 0) && !add_amount(wording, dollars, "dollar"))
        return FALSE;
    if (dollars > 0 && cents > 0)
        tb_wording_add_name(wording, "and");
    return cents == 0 || add_amount(wording, cents, "cent");
}

static gboolean
add_time(TbWording *wording, guint64 hours, guint64 minutes)
{
    if (!add_cardinal(wording, hours))
        return FALSE;
    if (minutes == 0) {
        tb_wording_add_name(wording, "o'clock");
        return TRUE;
    }
    return (minutes >= 10 || tb_wording_add_name(wording, "oh|o|zero|0")) &&
           add_cardinal(wording, minutes);
}

static gboolean
add_spelled(TbWording *wording, const char *word)
{
    for (guint i = 0; i < G_N_ELEMENTS(cardinals); i++) {
        if (g_str_equal(word, cardinals[i]))
            return add_cardinal(wording, i);
        if (i < G_N_ELEMENTS(tens) && g_strcmp0(word, tens[i]) == 0)
            return add_cardinal(wording, i * 10);
        if (i < G_N_ELEMENTS(ordinals) && g_strcmp0(word, ordinals[i]) == 0)
            return add_ordinal(wording, i);
    }
    for (guint i = 0; i < G_N_ELEMENTS(scales); i++) {
        if (strcspn(scales[i].names, "|") == strlen(word) &&
            g_str_has_prefix(scales[i].names, word))
            return tb_wording_add_name(wording, scales[i].names);
    }
    return FALSE;
}

/* Takes the digits at the start of `*text`, without the commas that group thousands. */
static char *
take_digits(const char **text)
{
    GString *digits = g_string_new(NULL);
    const char *c = *text;

    for (; g_ascii_isdigit(*c) || (*c == ',' && digits->len > 0 && strspn(c + 1, DIGITS) == 3);
         c++) {
        if (*c != ',')
            g_string_append_c(digits, *c);
    }
    *text = c;
    return g_string_free(digits, FALSE);
}

static gboolean
add_figures(TbWording *wording, const char *text)
{
    static const char *const ordinal_endings[] = {"st", "nd", "rd", "th", NULL};
    gboolean is_money = *text == '$';
    const char *rest = text + is_money;
    g_autofree char *whole = take_digits(&rest);
    gboolean is_short = *whole != '\0' && strlen(whole) <= MAX_SPOKEN_DIGITS;
    gsize n_decimals = *rest != '\0' ? strspn(rest + 1, DIGITS) : 0;
    gboolean ends_in_digits = n_decimals > 0 && rest[1 + n_decimals] == '\0';

    if (is_money)
        return is_short &&
               (*rest == '\0' || (*rest == '.' && ends_in_digits && n_decimals == CENTS_DIGITS)) &&
               add_money(wording, value_of(whole), *rest != '\0' ? value_of(rest + 1) : 0);
    if (*rest == '.' && ends_in_digits)
        return (*whole == '\0' || add_integer(wording, whole)) &&
               tb_wording_add_name(wording, "point|.") && add_digits(wording, rest + 1);
    if (*rest == ':' && ends_in_digits && n_decimals == MINUTE_DIGITS)
        return is_short && add_time(wording, value_of(whole), value_of(rest + 1));
    if (g_strv_contains(ordinal_endings, rest))
        return is_short && add_ordinal(wording, value_of(whole));
    if (*whole == '\0' || (*rest != '\0' && !g_str_equal(rest, "%")))
        return FALSE;
    return add_integer(wording, whole) &&
           (*rest == '\0' || tb_wording_add_name(wording, "percent") ||
            (tb_wording_add_name(wording, "per") && tb_wording_add_suffix(wording, "cent")));
}

gboolean
tb_wording_add_number(TbWording *wording, const char *word)
{
    guint n_parts = wording->parts->len;
    gboolean is_negative = *word == '-';

    if (g_ascii_isalpha(*word))
        return tb_wording_settle(wording, n_parts, add_spelled(wording, word));
    return tb_wording_settle(wording, n_parts,
                             (!is_negative || tb_wording_add_name(wording, "minus|negative|-")) &&
                                 add_figures(wording, word + is_negative));
}
