#include "core/base/i18n.h"

#include "config.h"

#include <glib/gi18n.h>
#include <locale.h>

/* A program run from its build folder finds the catalogues built beside it. */
static char *
find_locale_dir(void)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);

    if (program != NULL) {
        g_autofree char *folder = g_path_get_dirname(program);
        g_autofree char *built = g_build_filename(folder, "..", "po", NULL);

        if (g_file_test(built, G_FILE_TEST_IS_DIR))
            return g_steal_pointer(&built);
    }
    return g_strdup(TB_LOCALE_DIR);
}

void
tb_i18n_init(void)
{
    g_autofree char *locale_dir = find_locale_dir();

    setlocale(LC_ALL, "");
    bindtextdomain(GETTEXT_PACKAGE, locale_dir);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}
