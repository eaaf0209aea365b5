#include "core/vocabulary/words/voice.h"

#include "core/base/error.h"
#include "core/vocabulary/speech.h"

#include <flite/flite.h>
#include <glib/gi18n.h>
#include <gmodule.h>

const TbChoice tb_voice_choices[] = {
    {"rms", N_("American man (rms)")},
    {"kal16", N_("American man (kal16)")},
    {"awb", N_("Scottish man (awb)")},
    {"slt", N_("American woman (slt)")},
    {NULL},
};

#define ONSET_S 0.01 /* of the pauses is kept */
#define RELEASE_S 0.05
#define N_VOICES (G_N_ELEMENTS(tb_voice_choices) - 1)

/* flite ends the process on a phone that it does not know, so they are checked here. */
static const char *const vowels[] = {"aa", "ae", "ah", "ao", "aw", "ax", "ay", "eh", "er",
                                     "ey", "ih", "iy", "ow", "oy", "uh", "uw", NULL};
static const char *const consonants[] = {"b",  "ch", "d", "dh", "f", "g",  "hh",  "jh", "k",
                                         "l",  "m",  "n", "ng", "p", "r",  "s",   "sh", "t",
                                         "th", "v",  "w", "y",  "z", "zh", "pau", NULL};

/* flite and its megabytes of voices are loaded on first use, so that no other command pays for
 * them at start-up. */
static struct {
    __typeof__(flite_synth_text) *synth_text;
    __typeof__(flite_synth_phones) *synth_phones;
    __typeof__(utt_wave) *wave;
    __typeof__(utt_relation) *relation;
    __typeof__(relation_head) *head;
    __typeof__(item_next) *next;
    __typeof__(item_feat_float) *feature;
    __typeof__(delete_utterance) *delete_utterance;
    cst_voice *voices[N_VOICES];
} flite;

/* flite keeps global state, and draws its noise from rand(). */
static GMutex flite_lock;

/* What flite is given. */
typedef struct {
    GString *text;
    gboolean is_phones;
    guint first_phone; /* of the part that is kept */
    guint end_phone;   /* 0 to keep everything to the end */
} Script;

static gboolean
find_functions(GModule *module)
{
    return g_module_symbol(module, "flite_synth_text", (gpointer *)&flite.synth_text) &&
           g_module_symbol(module, "flite_synth_phones", (gpointer *)&flite.synth_phones) &&
           g_module_symbol(module, "utt_wave", (gpointer *)&flite.wave) &&
           g_module_symbol(module, "utt_relation", (gpointer *)&flite.relation) &&
           g_module_symbol(module, "relation_head", (gpointer *)&flite.head) &&
           g_module_symbol(module, "item_next", (gpointer *)&flite.next) &&
           g_module_symbol(module, "item_feat_float", (gpointer *)&flite.feature) &&
           g_module_symbol(module, "delete_utterance", (gpointer *)&flite.delete_utterance);
}

static cst_voice *
load_voice(guint choice, GError **error)
{
    if (flite.voices[choice] != NULL)
        return flite.voices[choice];

    const char *name = tb_voice_choices[choice].name;
    g_autofree char *library = g_strdup_printf("libflite_cmu_us_%s.so.1", name);
    g_autofree char *symbol = g_strdup_printf("register_cmu_us_%s", name);
    GModule *module = g_module_open(library, G_MODULE_BIND_LAZY);
    cst_voice *(*register_voice)(const char *folder);

    if (module == NULL || !find_functions(module) ||
        !g_module_symbol(module, symbol, (gpointer *)&register_voice)) {
        g_set_error(error, TB_ERROR, TB_ERROR_NOT_FOUND,
                    _("The flite voice “%s” is not installed: %s"), name, g_module_error());
        return NULL;
    }
    flite.voices[choice] = register_voice(NULL);
    return flite.voices[choice];
}

static gboolean
find_voice(const char *voice, int *choice, GError **error)
{
    static const TbSetting setting = {TB_VOICE_TAG, TB_SETTING_CHOICE, .choices = tb_voice_choices};

    *choice = 0;
    return voice == NULL || tb_setting_parse(&setting, choice, voice, error);
}

static gboolean
is_phone(const char *token)
{
    gsize length = strlen(token);
    gboolean has_stress = token[length - 1] == '0' || token[length - 1] == '1';
    g_autofree char *bare = g_strndup(token, length - has_stress);

    return g_strv_contains(vowels, bare) || g_strv_contains(consonants, token);
}

static gboolean
read_phones(Script *script, const char *phones, GError **error)
{
    g_auto(GStrv) tokens = g_strsplit_set(phones, " \t\n/", -1);
    guint n_phones = 1;

    script->is_phones = TRUE;
    g_string_assign(script->text, "pau");
    for (char **token = tokens; *token != NULL; token++) {
        if (**token == '\0')
            continue;
        if (g_str_equal(*token, "[")) {
            script->first_phone = n_phones;
        } else if (g_str_equal(*token, "]")) {
            script->end_phone = n_phones;
        } else if (is_phone(*token)) {
            g_string_append_printf(script->text, " %s", *token);
            n_phones++;
        } else {
            g_set_error(error, TB_ERROR, TB_ERROR_BAD_VALUE, _("There is no phone “%s”"), *token);
            return FALSE;
        }
    }
    g_string_append(script->text, " pau");
    return TRUE;
}

static gboolean
read_script(Script *script, const char *text, GError **error)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autofree char *ascii = g_strstrip(g_str_to_ascii(valid, "C"));
    gboolean has_words = FALSE;

    if (strlen(ascii) > TB_MAX_SPOKEN_CHARACTERS) {
        g_set_error(error, TB_ERROR, TB_ERROR_OVER_LIMIT,
                    _("The text to speak is longer than %d characters"), TB_MAX_SPOKEN_CHARACTERS);
        return FALSE;
    }
    for (const char *c = ascii; *c != '\0'; c++)
        has_words |= g_ascii_isalnum(*c);
    if (!has_words) {
        g_set_error(error, TB_ERROR, TB_ERROR_BAD_VALUE, _("“%s” has no English words to speak"),
                    valid);
        return FALSE;
    }
    if (ascii[0] == '/' && g_str_has_suffix(ascii, "/"))
        return read_phones(script, ascii, error);
    g_string_assign(script->text, ascii);
    return TRUE;
}

/* The pauses that flite puts at both ends hold breath and room noise, so they go too. */
static TbSpan
find_kept_span(cst_utterance *utterance, const Script *script)
{
    const cst_item *phone = flite.head(flite.relation(utterance, "Segment"));
    TbSpan kept = {0};

    for (guint i = 0; phone != NULL && flite.next(phone) != NULL; i++, phone = flite.next(phone)) {
        double end_s = flite.feature(phone, "end");

        if (i == 0 || i + 1 == script->first_phone)
            kept.start_s = script->first_phone > 1 ? end_s : end_s - ONSET_S;
        kept.end_s = end_s + RELEASE_S;
        if (i + 1 == script->end_phone) {
            kept.end_s = end_s;
            break;
        }
    }
    return kept;
}

static TbAudio *
synthesize(const Script *script, cst_voice *voice)
{
    srand(1);

    cst_utterance *utterance =
        (script->is_phones ? flite.synth_phones : flite.synth_text)(script->text->str, voice);
    if (utterance == NULL)
        return tb_audio_new(TB_LPC_RATE_HZ, 0);

    const cst_wave *wave = flite.wave(utterance);
    g_autoptr(TbAudio) whole =
        tb_audio_new_from_pcm16(wave->sample_rate, wave->samples, wave->num_samples);
    TbSpan kept = find_kept_span(utterance, script);

    flite.delete_utterance(utterance);
    return tb_audio_slice(whole, kept.start_s, MAX(kept.start_s, kept.end_s));
}

TbAudio *
tb_voice_speak(const char *text, const char *voice, GError **error)
{
    g_autoptr(GString) script_text = g_string_new(NULL);
    Script script = {.text = script_text};
    int choice;

    if (!find_voice(voice, &choice, error) || !read_script(&script, text, error))
        return NULL;

    g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&flite_lock);
    cst_voice *loaded = load_voice(choice, error);
    return loaded != NULL ? synthesize(&script, loaded) : NULL;
}

TbEntry *
tb_entry_new_from_text(const char *name, const char *text, const char *voice,
                       const TbCoding *coding, const TbJob *job, GError **error)
{
    g_autoptr(TbAudio) speech = tb_voice_speak(text, voice, error);
    if (speech == NULL)
        return NULL;

    g_autoptr(TbEntry) uncoded = tb_entry_new(name);
    tb_entry_set_source(uncoded, speech, NULL, text);
    tb_entry_set_tag(uncoded, TB_VOICE_TAG, voice != NULL ? voice : tb_voice_choices[0].name);
    return tb_entry_encode(uncoded, coding, job, error);
}
