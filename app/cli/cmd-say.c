#include "app/cli/cli.h"
#include "core/audio/devices/player.h"
#include "core/formats/project/project.h"
#include "core/formats/registry.h"
#include "core/formats/wordmap/sentence-file.h"

#include <glib/gi18n.h>

static void
print_parts(const TbSentence *sentence)
{
    for (guint i = 0; i < sentence->parts->len; i++)
        g_print("%u%c", g_array_index(sentence->parts, TbSentencePart, i).position + 1,
                i + 1 < sentence->parts->len ? ',' : '\n');
}

static TbExit
play(const TbCli *cli, const TbSentence *sentence)
{
    g_autoptr(TbAudio) sound = tb_sentence_render(sentence, cli->write.output);
    g_autoptr(GError) error = NULL;

    return tb_play_and_wait(sound, &error) ? TB_EXIT_SUCCESS : tb_cli_fail(error);
}

static TbExit
save(const TbCli *cli, const TbSentence *sentence)
{
    g_autoptr(GPtrArray) remarks = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) contents = NULL;
    TbWriteOptions options = cli->write;

    options.remarks = remarks;
    if (tb_project_check_overwrite(cli->output, &error))
        contents = tb_sentence_save_bytes(sentence, cli->output, &options, &error);
    if (contents == NULL)
        return tb_cli_fail(error);
    tb_cli_print_remarks(remarks);
    return tb_cli_write(cli, contents);
}

/* Words may follow the files of a set of chips. A file with no suffix is taken for a word. */
static guint
count_inputs(char **arguments)
{
    guint n_inputs = 1;

    while (arguments[n_inputs] != NULL && arguments[n_inputs + 1] != NULL &&
           strpbrk(arguments[n_inputs], "./") != NULL &&
           g_file_test(arguments[n_inputs], G_FILE_TEST_IS_REGULAR))
        n_inputs++;
    return n_inputs;
}

static TbExit
say(const TbCli *cli, gboolean prints_indexes)
{
    guint n_inputs = count_inputs(cli->arguments);
    g_autofree const char **paths = g_new0(const char *, n_inputs + 1);

    memcpy(paths, cli->arguments, n_inputs * sizeof *paths);

    g_autoptr(TbVocabulary) vocabulary = tb_cli_open_paths(cli, paths);
    if (vocabulary == NULL)
        return TB_EXIT_FAILURE;

    g_autofree char *text = g_strjoinv(" ", cli->arguments + n_inputs);
    g_autoptr(TbLexicon) lexicon = tb_lexicon_new(vocabulary);
    g_autoptr(TbSentence) sentence = tb_sentence_parse(lexicon, text);
    g_autoptr(GError) error = NULL;
    if (!tb_sentence_check(sentence, &error))
        return tb_cli_fail(error);

    if (prints_indexes)
        print_parts(sentence);
    if (cli->output != NULL)
        return save(cli, sentence);
    return prints_indexes ? TB_EXIT_SUCCESS : play(cli, sentence);
}

static TbExit
run(int argc, char **argv)
{
    gboolean prints_indexes = FALSE;
    const GOptionEntry options[] = {
        {"indexes", 0, 0, G_OPTION_ARG_NONE, &prints_indexes,
         N_("Print the indexes of the words instead of playing them")},
        {NULL},
    };
    const TbCliUsage usage = {
        .arguments = "INPUT WORD... [-o OUT]",
        .groups = TB_CLI_INPUT | TB_CLI_FORMAT | TB_CLI_DIGITAL,
        .options = options,
        .details = N_("Numbers and endings are put together from parts, and #12 is the entry with "
                      "that index. Put -- before words that start with a hyphen."),
        .examples = "say builtin your score is 47 points\n"
                    "say builtin \"time is 12:05 p.m.\" -o time.wav\n"
                    "say tmc0351n2l.vsm you win --format sinclair -o win.b81",
        .default_format = TB_SOUND_FORMAT,
    };
    g_autoptr(TbCli) cli = tb_cli_parse(&tb_say_command, &usage, argc, argv);
    if (cli == NULL)
        return TB_EXIT_USAGE;

    if (cli->arguments[1] == NULL)
        return tb_cli_usage_error(cli, _("Give the words to say after the input"));
    return say(cli, prints_indexes);
}

const TbCommand tb_say_command = {"say", N_("Speak a sentence from a vocabulary"), run};
