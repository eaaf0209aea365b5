#include "app/application.h"

#include "config.h"
#include "core/audio/devices/gstreamer.h"
#include "core/formats/open.h"
#include "ui/common/dialogs.h"
#include "ui/common/widgets.h"
#include "ui/window/window.h"

#include <glib/gi18n.h>

#define CARRY_ON (-1)

struct _TbApplication {
    AdwApplication parent_instance;

    GThread *sound_starter;
};

G_DEFINE_FINAL_TYPE(TbApplication, tb_application, ADW_TYPE_APPLICATION)

static void
open_window(GtkApplication *application, const char *const *paths)
{
    gboolean is_first = gtk_application_get_windows(application) == NULL;
    TbWindow *window = tb_window_new(application);

    tb_window_open(window, paths);
    gtk_window_present(GTK_WINDOW(window));
    if (is_first)
        tb_window_offer_recovery(window);
}

static void
tb_application_activate(GApplication *application)
{
    open_window(GTK_APPLICATION(application), (const char *[]){TB_BUILTIN_NAME, NULL});
}

static void
tb_application_open(GApplication *application, GFile **files, int n_files, const char *hint)
{
    g_auto(GStrv) paths = g_new0(char *, n_files + 1);

    for (int i = 0; i < n_files; i++)
        paths[i] = tb_path_of_file(files[i]);
    open_window(GTK_APPLICATION(application), (const char *const *)paths);
}

/* A failure is reported when something is first played. */
static gpointer
start_sound(gpointer data)
{
    tb_gstreamer_init(NULL);
    return NULL;
}

static void
tb_application_startup(GApplication *application)
{
    G_APPLICATION_CLASS(tb_application_parent_class)->startup(application);
    tb_style_init();
    gtk_window_set_default_icon_name(TB_APP_ID);
    TB_APPLICATION(application)->sound_starter = g_thread_new("sound", start_sound, NULL);
}

static void
tb_application_shutdown(GApplication *application)
{
    g_thread_join(TB_APPLICATION(application)->sound_starter);
    G_APPLICATION_CLASS(tb_application_parent_class)->shutdown(application);
}

static int
tb_application_handle_local_options(GApplication *application, GVariantDict *options)
{
    if (!g_variant_dict_contains(options, "version"))
        return CARRY_ON;
    g_print("talkbench %s\n", TB_VERSION);
    return EXIT_SUCCESS;
}

static void
tb_application_class_init(TbApplicationClass *klass)
{
    GApplicationClass *application_class = G_APPLICATION_CLASS(klass);

    application_class->activate = tb_application_activate;
    application_class->open = tb_application_open;
    application_class->startup = tb_application_startup;
    application_class->shutdown = tb_application_shutdown;
    application_class->handle_local_options = tb_application_handle_local_options;
}

static void
tb_application_init(TbApplication *self)
{
    GApplication *application = G_APPLICATION(self);
    g_autofree char *examples = g_strdup_printf(
        "%s\n  talkbench\n  talkbench tmc0351n2l.vsm\n  talkbench words.talkbench\n",
        _("Examples:"));

    g_application_add_main_option(application, "version", 0, G_OPTION_FLAG_NONE, G_OPTION_ARG_NONE,
                                  _("Show the version"), NULL);
    g_application_set_option_context_parameter_string(application, _("[FILE…]"));
    g_application_set_option_context_summary(
        application, _("Opens a ROM, a project or speech data, or else the built-in vocabulary."));
    g_application_set_option_context_description(application, examples);
}

TbApplication *
tb_application_new(void)
{
    g_set_application_name("Talkbench");
    return g_object_new(TB_TYPE_APPLICATION, "application-id", TB_APP_ID, "flags",
                        G_APPLICATION_HANDLES_OPEN, NULL);
}
