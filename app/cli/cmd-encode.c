#include "app/cli/cli.h"
#include "core/formats/project/project.h"
#include "core/formats/registry.h"
#include "core/vocabulary/speech.h"
#include "core/vocabulary/words/voice.h"

#include <glib/gi18n.h>

typedef struct {
    TbVocabulary *vocabulary;
    GHashTable *settings;
} Recoding;

/* With no format, the output is a folder of bare streams. */
static void
suit_defaults_to_output(TbCli *cli)
{
    const char *name = cli->write.format;
    const TbFormat *format = name != NULL ? tb_format_find(name, TB_FOR_WRITING, NULL) : NULL;

    if (format == NULL || format->holds_one_entry)
        tb_cli_default_setting(cli, "trim", "none");
    for (const TbFormat *const *cvsd = tb_cvsd_formats; *cvsd != NULL; cvsd++) {
        if (*cvsd == format)
            tb_cli_default_setting(cli, "codec", tb_codec_choices[TB_CODEC_CVSD].name);
    }
}

static gboolean
recode_entry(guint position, gpointer data, const TbJob *job, GError **error)
{
    Recoding *recoding = data;
    TbEntry *entry = tb_vocabulary_get(recoding->vocabulary, position);
    TbCoding coding = entry->coding;

    if (entry->source == NULL || entry->frames_edited)
        return TRUE;
    tb_coding_set_all(&coding, recoding->settings, NULL);

    g_autoptr(TbEntry) coded = tb_entry_encode(entry, &coding, job, error);
    if (coded != NULL)
        tb_entry_take_speech(entry, coded);
    g_prefix_error(error, _("Entry %u: "), position + 1);
    return coded != NULL;
}

/* The settings are for the new bytes, and must not relabel those that stay. */
static TbVocabulary *
recode_project(TbCli *cli)
{
    GHashTable *settings = g_steal_pointer(&cli->read.settings);
    g_autoptr(TbVocabulary) vocabulary = tb_cli_open(cli);
    g_autoptr(GError) error = NULL;

    cli->read.settings = settings;
    if (vocabulary == NULL)
        return NULL;
    if (!tb_job_run_items(cli->job, tb_vocabulary_count(vocabulary), recode_entry,
                          &(Recoding){vocabulary, settings}, &error)) {
        tb_cli_fail(error);
        return NULL;
    }
    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        const TbEntry *entry = tb_vocabulary_get(vocabulary, i);

        if (entry->source != NULL && entry->frames_edited)
            tb_cli_remark(_("“%s” has edited frames, and was left as it is"), entry->name);
    }
    return g_steal_pointer(&vocabulary);
}

static gboolean
add_texts(const TbCli *cli, TbVocabulary *vocabulary, char **texts, const char *voice)
{
    TbCoding coding = tb_cli_coding(cli);
    g_autoptr(GError) error = NULL;

    for (; texts != NULL && *texts != NULL; texts++) {
        g_autofree char *text = g_utf8_make_valid(*texts, -1);
        TbEntry *entry = tb_entry_new_from_text(text, text, voice, &coding, cli->job, &error);

        if (entry == NULL) {
            tb_cli_fail(error);
            return FALSE;
        }
        tb_vocabulary_append(vocabulary, entry);
    }
    return TRUE;
}

static TbVocabulary *
encode_sounds(TbCli *cli)
{
    if (cli->arguments[0] == NULL)
        return tb_vocabulary_new(NULL);
    if (cli->read.format == NULL)
        cli->read.format = TB_SOUND_FORMAT;
    return tb_cli_open(cli);
}

/* A setting of the other codec, such as a budget of bytes for CVSD, would go unheeded. */
static TbExit
check_settings(const TbCli *cli)
{
    TbCodec codec = tb_cli_coding(cli).codec;
    g_autofree char *codec_option = g_strconcat("codec ", tb_codec_choices[codec].name, NULL);
    GHashTableIter iter;
    gpointer key;

    g_hash_table_iter_init(&iter, cli->read.settings);
    while (g_hash_table_iter_next(&iter, &key, NULL)) {
        if (!tb_codec_has_setting(codec, key))
            return tb_cli_conflict(cli, key, codec_option);
    }
    return TB_EXIT_SUCCESS;
}

static gboolean
check_voice(const char *voice, GError **error)
{
    const TbSetting setting = {"voice", TB_SETTING_CHOICE, .choices = tb_voice_choices};
    int chosen;

    return voice == NULL || tb_setting_parse(&setting, &chosen, voice, error);
}

static TbExit
run(int argc, char **argv)
{
    g_auto(GStrv) texts = NULL;
    g_autofree char *voice = NULL;
    const GOptionEntry options[] = {
        {"text", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &texts,
         N_("Add an entry that says this in a synthetic voice"), "TEXT"},
        {"voice", 0, 0, G_OPTION_ARG_STRING, &voice, N_("The voice that speaks the text"), "NAME"},
        {NULL},
    };
    const TbCliUsage usage = {
        .arguments = "AUDIO... -o OUT",
        .groups = TB_CLI_ENCODING | TB_CLI_NEEDS_OUTPUT | TB_CLI_FORMAT,
        .options = options,
        .details =
            N_("AUDIO is a sound file, a folder of them, or one project whose recordings are to be "
               "encoded again. When OUT is a folder, each entry gets a file. A bare stream or WAV "
               "file lines up with its source, since --trim then defaults to none; for the formats "
               "that hold a vocabulary it defaults to silence."),
        .examples = "encode hello.wav -o hello.h\n"
                    "encode hello.wav --chip tms5100 --max-bytes 120 -o hello.lpc\n"
                    "encode hello.wav --codec cvsd --speed 5 -o hello.cvsd\n"
                    "encode recordings/ -o words.talkbench\n"
                    "encode --text \"good morning\" -o preview.wav",
    };
    g_autoptr(TbCli) cli = tb_cli_parse(&tb_encode_command, &usage, argc, argv);
    g_autoptr(GError) error = NULL;

    if (cli == NULL)
        return TB_EXIT_USAGE;
    if (cli->arguments[0] == NULL && texts == NULL)
        return tb_cli_usage_error(cli, _("Name a file to read"));
    if (!check_voice(voice, &error))
        return tb_cli_usage_error(cli, "%s", error->message);

    gboolean is_project =
        g_strv_length(cli->arguments) == 1 && tb_project_probe_path(cli->arguments[0]);
    if (!is_project) {
        suit_defaults_to_output(cli);
        if (check_settings(cli) != TB_EXIT_SUCCESS)
            return TB_EXIT_USAGE;
    }

    g_autoptr(TbVocabulary) vocabulary = is_project ? recode_project(cli) : encode_sounds(cli);
    if (vocabulary == NULL || !add_texts(cli, vocabulary, texts, voice))
        return TB_EXIT_FAILURE;

    /* Sound under its plain name could take the place of its own source. */
    cli->write.plain_file_names = g_strcmp0(cli->write.format, TB_SOUND_FORMAT) != 0;
    return tb_cli_save(cli, vocabulary);
}

const TbCommand tb_encode_command = {"encode", N_("Turn recordings into speech data"), run};
