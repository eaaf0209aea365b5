#include "core/base/i18n.h"

#include "config.h"
#include "core/base/build-folder.h"

#include <glib/gi18n.h>
#include <locale.h>

void
tb_i18n_init(void)
{
    g_autofree char *built = tb_find_in_build_folder("po");

    setlocale(LC_ALL, "");
    bindtextdomain(GETTEXT_PACKAGE, built != NULL ? built : TB_LOCALE_DIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}
