#include "app/cli/cli.h"
#include "core/base/limits.h"
#include "core/vocabulary/speech.h"
#include "ui/plot/picture.h"

#include <glib/gi18n.h>

#define SHORTEST_SPAN_S 1e-4

typedef struct {
    TbPlotOptions options;
    int width, height;
    TbSpan time; /* an end of 0 is the entry's own */
} Request;

static const TbChoice bands[] = {{"wide"}, {"narrow"}, {NULL}};

static const TbSetting settings[] = {
    {"width", TB_SETTING_INTEGER, offsetof(Request, width), .min = 320, .max = 8000},
    {"height", TB_SETTING_INTEGER, offsetof(Request, height), .min = 240, .max = 8000},
    {"from", TB_SETTING_NUMBER, offsetof(Request, time.start_s), .max = TB_MAX_AUDIO_SECONDS},
    {"to", TB_SETTING_NUMBER, offsetof(Request, time.end_s), .max = TB_MAX_AUDIO_SECONDS},
    {"band", TB_SETTING_CHOICE, offsetof(Request, options.band), .choices = bands},
    {"range", TB_SETTING_INTEGER, offsetof(Request, options.range_db), .min = 10, .max = 140},
    {NULL},
};

static Request request; /* GOption gives its callbacks no data of the command's own */

static gboolean
on_setting(const char *option, const char *value, gpointer data, GError **error)
{
    return tb_setting_parse(tb_setting_find(settings, option + strlen("--")), &request, value,
                            error);
}

static const GOptionEntry options[] = {
    {"width", 0, 0, G_OPTION_ARG_CALLBACK, on_setting, N_("The width in pixels"), "N"},
    {"height", 0, 0, G_OPTION_ARG_CALLBACK, on_setting, N_("The height in pixels"), "N"},
    {"from", 0, 0, G_OPTION_ARG_CALLBACK, on_setting, N_("Start at this many seconds"), "N"},
    {"to", 0, 0, G_OPTION_ARG_CALLBACK, on_setting, N_("End at this many seconds"), "N"},
    {"band", 0, 0, G_OPTION_ARG_CALLBACK, on_setting,
     N_("A wide band shows formants, and a narrow one harmonics"), "wide|narrow"},
    {"range", 0, 0, G_OPTION_ARG_CALLBACK, on_setting, N_("The spectrogram’s range in decibels"),
     "N"},
    {"no-formants", 0, G_OPTION_FLAG_REVERSE, G_OPTION_ARG_NONE, &request.options.formants,
     N_("Leave out the formants")},
    {"no-source", 0, G_OPTION_FLAG_REVERSE, G_OPTION_ARG_NONE, &request.options.compare,
     N_("Leave out the spectrogram of the source recording")},
    {"dark", 0, 0, G_OPTION_ARG_NONE, &request.options.dark, N_("Draw on a dark background")},
    {NULL},
};

static TbExit
plot_entry(const TbCli *cli, TbEntry *entry)
{
    if (tb_entry_is_empty(entry)) {
        tb_cli_remark(_("“%s” is an empty slot"), entry->name);
        return TB_EXIT_FAILURE;
    }

    g_autoptr(TbAudio) rendering = tb_entry_render(entry, cli->write.output);
    g_autoptr(TbSubject) subject = tb_subject_new(entry, rendering);
    TbSpan time = {request.time.start_s,
                   request.time.end_s > 0 ? request.time.end_s : subject->seconds};
    if (time.end_s - time.start_s < SHORTEST_SPAN_S)
        return tb_cli_usage_error(cli, _("The plot must end after it starts"));

    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) png =
        tb_picture_make_png(subject, &request.options, time, request.width, request.height, &error);
    return png != NULL ? tb_cli_write(cli, png) : tb_cli_fail(error);
}

static TbExit
run(int argc, char **argv)
{
    const TbCliUsage usage = {
        .arguments = "INPUT... [--word NAME | --index N] -o OUT.png",
        .groups = TB_CLI_INPUT | TB_CLI_WORD | TB_CLI_DIGITAL | TB_CLI_NEEDS_OUTPUT,
        .options = options,
        .examples = "plot builtin --word danger -o danger.png\n"
                    "plot hello.lpc --band narrow --dark -o hello.png\n"
                    "plot take.cvsd --from 0.5 --to 0.503 -o bits.png",
    };

    request = (Request){tb_plot_default_options, TB_PICTURE_WIDTH, TB_PICTURE_HEIGHT};

    g_autoptr(TbCli) cli = tb_cli_parse(&tb_plot_command, &usage, argc, argv);
    if (cli == NULL)
        return TB_EXIT_USAGE;

    g_autoptr(TbVocabulary) vocabulary = NULL;
    guint position;
    TbExit status = tb_cli_open_one(cli, &vocabulary, &position);
    if (status != TB_EXIT_SUCCESS)
        return status;
    return plot_entry(cli, tb_vocabulary_get(vocabulary, position));
}

const TbCommand tb_plot_command = {"plot", N_("Draw one entry as a PNG picture"), run};
