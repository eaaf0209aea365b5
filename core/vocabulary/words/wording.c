#include "core/vocabulary/words/wording.h"

#define MIN_STEM_LENGTH 2

static const char *const homophones[] = {
    "to|too|two|2", "for|four|4",  "won|one|1",   "ate|eight|8", "be|bee|b",     "see|sea|c",
    "eye|i",        "oh|o",        "are|r",       "you|u",       "why|y",        "tea|t",
    "by|buy|bye",   "no|know",     "right|write", "wait|weight", "brake|break",  "hour|our",
    "here|hear",    "there|their", "disk|disc",   "ok|okay",     "color|colour", "cent|sent",
    "plus|+",       "equals|=",    "minus|-",     "and|&",       "p.m.|pm|p.m",  "a.m.|a.m",
    "tic|tick",     "toc|tock",
};

static gboolean
is_affix(const char *name, gboolean at_start)
{
    gsize length = strlen(name);

    return length > 1 && name[at_start ? 0 : length - 1] == '-';
}

static const char *
name_at(const TbWording *wording, guint position)
{
    return tb_vocabulary_get(tb_lexicon_get_vocabulary(wording->lexicon), position)->name;
}

static TbSentencePart *
last_part(const TbWording *wording)
{
    return &g_array_index(wording->parts, TbSentencePart, wording->parts->len - 1);
}

void
tb_wording_add(TbWording *wording, guint position)
{
    TbSentencePart part = {position};

    part.is_joined = wording->parts->len > 0 && last_part(wording)->pause_frames == 0 &&
                     (is_affix(name_at(wording, position), TRUE) ||
                      is_affix(name_at(wording, last_part(wording)->position), FALSE));
    g_array_append_val(wording->parts, part);
}

static gboolean
add_exactly(TbWording *wording, const char *name)
{
    guint position;

    if (!tb_lexicon_find(wording->lexicon, name, &position))
        return FALSE;
    tb_wording_add(wording, position);
    return TRUE;
}

gboolean
tb_wording_add_name(TbWording *wording, const char *names)
{
    g_auto(GStrv) choices = g_strsplit(names, "|", -1);

    for (char **name = choices; *name != NULL; name++) {
        if (add_exactly(wording, *name))
            return TRUE;
    }
    return FALSE;
}

gboolean
tb_wording_add_suffix(TbWording *wording, const char *names)
{
    if (!tb_wording_add_name(wording, names))
        return FALSE;
    last_part(wording)->is_joined = wording->parts->len > 1;
    return TRUE;
}

gboolean
tb_wording_settle(TbWording *wording, guint n_parts, gboolean succeeded)
{
    if (!succeeded)
        g_array_set_size(wording->parts, n_parts);
    return succeeded;
}

static gboolean
add_by_sound(TbWording *wording, const char *word)
{
    if (add_exactly(wording, word))
        return TRUE;
    for (guint i = 0; i < G_N_ELEMENTS(homophones); i++) {
        g_auto(GStrv) group = g_strsplit(homophones[i], "|", -1);

        if (g_strv_contains((const char *const *)group, word))
            return tb_wording_add_name(wording, homophones[i]);
    }

    /* Acorn keeps some words as stems, such as "POUN-". */
    g_autofree char *stem = g_strdup(word);
    guint n_parts = wording->parts->len;
    if (g_str_has_suffix(stem, "d"))
        stem[strlen(stem) - 1] = '-';
    return tb_wording_settle(wording, n_parts,
                             add_exactly(wording, stem) && tb_wording_add_suffix(wording, "-d"));
}

static gboolean
ends_with_any(const char *word, const char *endings)
{
    g_auto(GStrv) choices = g_strsplit(endings, " ", -1);

    for (char **ending = choices; *ending != NULL; ending++) {
        if (g_str_has_suffix(word, *ending))
            return TRUE;
    }
    return FALSE;
}

/* An ending sounds by the last sound of its stem, which the spelling mostly shows. */
static const char *
ending_names(char ending, const char *stem)
{
    if (ending == 'g')
        return "-ing";
    if (ending == 'd')
        return ends_with_any(stem, "t d te de") ? "-ed|-d" : "-d|-ed";
    if (ends_with_any(stem, "s x z ch sh se ze ce ge"))
        return "-ez|-es|-z|-s";
    return ends_with_any(stem, "p t k f th pe te ke") ? "-s|-z" : "-z|-s";
}

static gboolean
add_inflected(TbWording *wording, const char *word)
{
    static const struct {
        const char *ending;
        const char *stem_ending; /* NULL when the stem's last letter was doubled */
    } spellings[] = {
        {"s", ""},    {"es", ""},   {"ies", "y"}, {"ed", "e"}, {"ed", ""},
        {"ed", NULL}, {"ied", "y"}, {"ing", "e"}, {"ing", ""}, {"ing", NULL},
    };
    gsize length = strlen(word);

    for (guint i = 0; i < G_N_ELEMENTS(spellings); i++) {
        gsize n_kept = length - strlen(spellings[i].ending);
        gboolean is_doubled = spellings[i].stem_ending == NULL;

        if (!g_str_has_suffix(word, spellings[i].ending) || n_kept < MIN_STEM_LENGTH ||
            (is_doubled && word[n_kept - 1] != word[n_kept - 2]))
            continue;

        g_autofree char *kept = g_strndup(word, n_kept - is_doubled);
        g_autofree char *stem = g_strconcat(kept, spellings[i].stem_ending, NULL);
        guint n_parts = wording->parts->len;
        if (tb_wording_settle(
                wording, n_parts,
                add_by_sound(wording, stem) &&
                    tb_wording_add_suffix(wording, ending_names(word[length - 1], stem))))
            return TRUE;
    }
    return FALSE;
}

gboolean
tb_wording_add_word(TbWording *wording, const char *word)
{
    return add_by_sound(wording, word) || add_inflected(wording, word);
}
