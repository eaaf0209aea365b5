/* Parses a command's options together with the shared groups that it asks for. */
#include "app/cli/cli.h"
#include "app/cli/help.h"
#include "app/cli/terminal.h"
#include "core/formats/registry.h"

#include <glib/gi18n.h>

#define MAX_THREADS 1024
#define NEGATION "no-"
#define MAX_INLINE_CHOICES_LENGTH 16

typedef struct {
    TbCli *cli;
    GArray *entries;    /* GOptionEntry */
    GPtrArray *strings; /* that the entries point to */
} Parser;

static const char *
keep(Parser *parser, char *text)
{
    g_ptr_array_add(parser->strings, text);
    return text;
}

static gboolean
set_setting(TbCli *cli, const char *key, const char *text, GError **error)
{
    TbCoding trial = tb_coding_default();

    if (!tb_coding_set(&trial, key, text, error))
        return FALSE;
    g_hash_table_insert(cli->read.settings, g_strdup(key), g_strdup(text));
    return TRUE;
}

static gboolean
on_setting(const char *option, const char *value, gpointer cli, GError **error)
{
    return set_setting(cli, option + strlen("--"), value != NULL ? value : "yes", error);
}

static gboolean
on_negated_setting(const char *option, const char *value, gpointer cli, GError **error)
{
    return set_setting(cli, option + strlen("--" NEGATION), "no", error);
}

static gboolean
on_word(const char *option, const char *value, gpointer data, GError **error)
{
    TbCli *cli = data;
    TbCliPick pick = {g_strdup(value)};

    g_array_append_val(cli->picks, pick);
    return TRUE;
}

static gboolean
on_index(const char *option, const char *value, gpointer data, GError **error)
{
    TbCli *cli = data;
    g_auto(GStrv) ends = g_strsplit(value, "-", 2);
    guint64 first;
    guint64 last;

    if (ends[0] == NULL || !g_ascii_string_to_unsigned(ends[0], 10, 1, G_MAXINT, &first, NULL) ||
        !g_ascii_string_to_unsigned(ends[ends[1] != NULL], 10, first, G_MAXINT, &last, NULL)) {
        g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                    _("An index is a number from 1, or a range such as 3-7, not “%s”"), value);
        return FALSE;
    }

    TbCliPick pick = {NULL, first, last};
    g_array_append_val(cli->picks, pick);
    return TRUE;
}

static gboolean
on_threads(const char *option, const char *value, gpointer data, GError **error)
{
    guint64 n_threads;

    if (!g_ascii_string_to_unsigned(value, 10, 0, MAX_THREADS, &n_threads, error))
        return FALSE;
    tb_job_set_max_threads(n_threads);
    return TRUE;
}

static gboolean
on_bit_order(const char *option, const char *value, gpointer data, GError **error)
{
    return tb_bit_order_parse(value, &((TbCli *)data)->read.bit_order, error);
}

static gboolean
on_input_format(const char *option, const char *value, gpointer data, GError **error)
{
    TbCli *cli = data;
    const TbFormat *format = tb_format_find(value, TB_FOR_READING, error);

    if (format != NULL)
        cli->read.format = format->name;
    return format != NULL;
}

static gboolean
on_format(const char *option, const char *value, gpointer data, GError **error)
{
    TbCli *cli = data;
    const TbFormat *format = tb_format_find(value, TB_FOR_WRITING, error);

    if (format != NULL)
        cli->write.format = format->name;
    return format != NULL;
}

static gboolean
on_msb_first(const char *option, const char *value, gpointer data, GError **error)
{
    ((TbCli *)data)->write.bit_order = TB_BIT_ORDER_MSB_FIRST;
    return TRUE;
}

static gboolean
on_digital(const char *option, const char *value, gpointer data, GError **error)
{
    ((TbCli *)data)->write.output = TB_LPC_DIGITAL;
    return TRUE;
}

static void
add_entry(Parser *parser, GOptionEntry entry)
{
    for (guint i = 0; i < parser->entries->len; i++) {
        if (g_str_equal(g_array_index(parser->entries, GOptionEntry, i).long_name, entry.long_name))
            return;
    }
    g_array_append_val(parser->entries, entry);
}

/* "MS" from the label "Fade in (ms)". */
static char *
name_unit(const TbSetting *setting)
{
    const char *unit = setting->label != NULL ? strchr(setting->label, '(') : NULL;

    return unit != NULL ? g_ascii_strup(unit + 1, (gssize)strcspn(unit + 1, ")")) : g_strdup("N");
}

static void
add_setting(Parser *parser, const TbSetting *setting)
{
    GOptionEntry entry = {setting->key, 0, 0, G_OPTION_ARG_CALLBACK, on_setting, setting->help};

    if (setting->type == TB_SETTING_FLAG) {
        entry.flags = G_OPTION_FLAG_NO_ARG;
        add_entry(parser, entry);
        entry.long_name = keep(parser, g_strconcat(NEGATION, setting->key, NULL));
        entry.arg_data = on_negated_setting;
        entry.description = keep(parser, g_strdup_printf(_("The opposite of --%s"), setting->key));
    } else if (setting->type == TB_SETTING_CHOICE) {
        entry.arg_description = keep(parser, tb_setting_list_choices(setting));
        if (strlen(entry.arg_description) > MAX_INLINE_CHOICES_LENGTH) {
            entry.description =
                keep(parser, g_strdup_printf("%s (%s)", _(setting->help), entry.arg_description));
            entry.arg_description = "NAME";
        }
    } else {
        entry.arg_description = keep(parser, name_unit(setting));
    }
    add_entry(parser, entry);
}

static void
add_shared_options(Parser *parser, TbCliGroups groups)
{
    TbCli *cli = parser->cli;
    const struct {
        TbCliGroups group;
        GOptionEntry entry;
    } shared[] = {
        {TB_CLI_OUTPUT,
         {"output", 'o', 0, G_OPTION_ARG_FILENAME, &cli->output,
          N_("Where to write; - is standard output"), "OUT"}},
        {TB_CLI_FORMAT,
         {"format", 0, 0, G_OPTION_ARG_CALLBACK, on_format,
          N_("The format to write, whatever the suffix"), "FORMAT"}},
        {TB_CLI_FORMAT,
         {"msb-first", 0, G_OPTION_FLAG_NO_ARG, G_OPTION_ARG_CALLBACK, on_msb_first,
          N_("Reverse the bits of each byte written")}},
        {TB_CLI_WORD,
         {"word", 0, G_OPTION_FLAG_FILENAME, G_OPTION_ARG_CALLBACK, on_word,
          N_("Choose the entry of this name"), "NAME"}},
        {TB_CLI_WORD,
         {"index", 0, 0, G_OPTION_ARG_CALLBACK, on_index,
          N_("Choose the entry of this number, counting from 1"), "N"}},
        {TB_CLI_DIGITAL,
         {"digital", 0, G_OPTION_FLAG_NO_ARG, G_OPTION_ARG_CALLBACK, on_digital,
          N_("Take the chip’s digital output, which does not clip")}},
        {TB_CLI_READING,
         {"input-format", 0, 0, G_OPTION_ARG_CALLBACK, on_input_format,
          N_("The format to read, whatever the content"), "FORMAT"}},
        {TB_CLI_READING,
         {"bit-order", 0, 0, G_OPTION_ARG_CALLBACK, on_bit_order,
          N_("Which bit of each input byte comes first"), "lsb|msb"}},
        {TB_CLI_READING,
         {"decimal", 0, 0, G_OPTION_ARG_NONE, &cli->read.decimal,
          N_("Read the bare numbers of a list as decimal")}},
        {0,
         {"threads", 0, 0, G_OPTION_ARG_CALLBACK, on_threads,
          N_("Use at most this many processor cores"), "N"}},
        {0, {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &cli->arguments}},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(shared); i++) {
        if (tb_cli_groups_include(groups, shared[i].group))
            add_entry(parser, shared[i].entry);
    }
    for (const TbCodingGroup *group = tb_coding_groups; group->settings != NULL; group++) {
        if (!tb_cli_groups_include(groups, group->encoding ? TB_CLI_ENCODING : TB_CLI_CODING))
            continue;
        for (const TbSetting *setting = group->settings; setting->key != NULL; setting++)
            add_setting(parser, setting);
    }
}

static gboolean
parse_options(TbCli *cli, const TbCliUsage *usage, int argc, char **argv, GError **error)
{
    g_autoptr(GArray) entries = g_array_new(TRUE, TRUE, sizeof(GOptionEntry));
    g_autoptr(GPtrArray) strings = g_ptr_array_new_with_free_func(g_free);
    Parser parser = {cli, entries, strings};
    g_autoptr(GOptionContext) context = g_option_context_new(usage->arguments);
    GOptionGroup *group = g_option_group_new(NULL, NULL, NULL, cli, NULL);

    for (const GOptionEntry *own = usage->options; own != NULL && own->long_name != NULL; own++)
        add_entry(&parser, *own);
    add_shared_options(&parser, usage->groups);
    g_option_group_add_entries(group, (const GOptionEntry *)entries->data);
    g_option_group_set_translation_domain(group, GETTEXT_PACKAGE);
    g_option_context_set_main_group(context, group);
    g_option_context_set_summary(context, _(cli->command->summary));
    g_option_context_set_description(context, keep(&parser, tb_cli_describe(usage)));
    g_set_prgname(keep(&parser, g_strconcat(TB_CLI_NAME " ", cli->command->name, NULL)));
    return g_option_context_parse(context, &argc, &argv, error);
}

/* A format that cannot be told is reported now, not after the work. */
static gboolean
choose_format(TbCli *cli, const TbCliUsage *usage, GError **error)
{
    if (cli->output == NULL || cli->write.format != NULL)
        return TRUE;

    g_autofree char *name = g_path_get_basename(cli->output);
    if (strchr(name, '.') == NULL || g_str_has_suffix(cli->output, G_DIR_SEPARATOR_S) ||
        g_file_test(cli->output, G_FILE_TEST_IS_DIR)) {
        cli->write.format = usage->default_format;
        return TRUE;
    }

    const TbFormat *format = tb_format_for_suffix(cli->output, error);
    if (format != NULL)
        cli->write.format = format->name;
    return format != NULL;
}

static void
clear_pick(gpointer pick)
{
    g_free(((TbCliPick *)pick)->name);
}

static TbCli *
cli_new(const TbCommand *command)
{
    TbCli *cli = g_new0(TbCli, 1);

    cli->command = command;
    cli->picks = g_array_new(FALSE, FALSE, sizeof(TbCliPick));
    g_array_set_clear_func(cli->picks, clear_pick);
    cli->read.settings = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    cli->job = cli->read.job = cli->write.job = tb_terminal_job();
    return cli;
}

TbCli *
tb_cli_parse(const TbCommand *command, const TbCliUsage *usage, int argc, char **argv)
{
    g_autoptr(TbCli) cli = cli_new(command);
    g_autoptr(GError) error = NULL;

    if (!parse_options(cli, usage, argc, argv, &error) ||
        (tb_cli_groups_include(usage->groups, TB_CLI_FORMAT) &&
         !choose_format(cli, usage, &error))) {
        tb_cli_usage_error(cli, "%s", error->message);
        return NULL;
    }
    if (cli->arguments == NULL)
        cli->arguments = g_new0(char *, 1);
    if (tb_cli_groups_include(usage->groups, TB_CLI_INPUT) && cli->arguments[0] == NULL) {
        tb_cli_usage_error(cli, _("Name a file to read"));
        return NULL;
    }
    if (tb_cli_groups_include(usage->groups, TB_CLI_NEEDS_OUTPUT) && cli->output == NULL) {
        tb_cli_usage_error(cli, _("Name the output with -o"));
        return NULL;
    }
    if (tb_read_options_get(&cli->read, "speed") != NULL && tb_cli_coding(cli).cvsd.divisor != 0) {
        tb_cli_conflict(cli, "speed", "divisor");
        return NULL;
    }
    return g_steal_pointer(&cli);
}

void
tb_cli_free(TbCli *cli)
{
    g_strfreev(cli->arguments);
    g_free(cli->output);
    g_array_unref(cli->picks);
    g_hash_table_unref(cli->read.settings);
    g_free(cli);
}

TbCoding
tb_cli_coding(const TbCli *cli)
{
    TbCoding coding = tb_coding_default();

    tb_coding_set_all(&coding, cli->read.settings, NULL); /* each was checked as it was parsed */
    return coding;
}

void
tb_cli_default_setting(TbCli *cli, const char *key, const char *text)
{
    if (!g_hash_table_contains(cli->read.settings, key))
        set_setting(cli, key, text, NULL);
}
