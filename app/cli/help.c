#include "app/cli/help.h"

#include "core/formats/registry.h"

#include <glib/gi18n.h>

#define HELP_COLUMNS 79

static void
append_wrapped(GString *help, const char *paragraph)
{
    g_auto(GStrv) words = g_strsplit(paragraph, " ", -1);
    glong column = 0;

    for (guint i = 0; words[i] != NULL; i++) {
        const char *last_line = strrchr(words[i], '\n');
        glong width = g_utf8_strlen(words[i], -1);

        if (i > 0) {
            gboolean fits = column + 1 + width <= HELP_COLUMNS;

            g_string_append_c(help, fits ? ' ' : '\n');
            column = fits ? column + 1 : 0;
        }
        g_string_append(help, words[i]);
        column = last_line != NULL ? g_utf8_strlen(last_line + 1, -1) : column + width;
    }
    g_string_append(help, "\n\n");
}

static void
append_formats(GString *help)
{
    g_string_append_printf(help, "%s\n", _("Formats:"));
    for (const TbFormat *const *format = tb_formats(); *format != NULL; format++) {
        if ((*format)->write != NULL)
            g_string_append_printf(help, "  %-12s %-18s %s\n", (*format)->name, (*format)->suffixes,
                                   _((*format)->title));
    }
    g_string_append_c(help, '\n');
}

char *
tb_cli_describe(const TbCliUsage *usage)
{
    GString *help = g_string_new(NULL);
    g_auto(GStrv) examples = g_strsplit(usage->examples != NULL ? usage->examples : "", "\n", -1);

    if (usage->details != NULL)
        append_wrapped(help, _(usage->details));
    if (tb_cli_groups_include(usage->groups, TB_CLI_FORMAT))
        append_formats(help);
    g_string_append(help, _("Examples:"));
    for (guint i = 0; examples[i] != NULL && examples[i][0] != '\0'; i++)
        g_string_append_printf(help, "\n  " TB_CLI_NAME " %s", examples[i]);
    return g_string_free(help, FALSE);
}
