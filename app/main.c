#include "app/application.h"
#include "core/base/i18n.h"

int
main(int argc, char **argv)
{
    /* Every picture is drawn with Cairo anyway, and starting OpenGL is slower than all the rest. */
    if (g_getenv("GSK_RENDERER") == NULL) {
        g_setenv("GSK_RENDERER", "cairo", TRUE);
        g_setenv("GDK_DEBUG", "gl-disable", FALSE);
    }
    tb_i18n_init();

    g_autoptr(TbApplication) application = tb_application_new();
    return g_application_run(G_APPLICATION(application), argc, argv);
}
