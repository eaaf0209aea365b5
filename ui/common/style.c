#include "ui/common/style.h"

#include "ui/common/workbench.h"

void
tb_style_add_sheet(const char *resource)
{
    g_autoptr(GtkCssProvider) style = gtk_css_provider_new();

    gtk_css_provider_load_from_resource(style, resource);
    gtk_style_context_add_provider_for_display(gdk_display_get_default(), GTK_STYLE_PROVIDER(style),
                                               GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
}

void
tb_style_init(void)
{
    GdkDisplay *display = gdk_display_get_default();

    tb_style_add_sheet(TB_RESOURCES "/common/style.css");
    if (!gdk_display_is_composited(display))
        tb_style_add_sheet(TB_RESOURCES "/common/opaque.css");
    gtk_icon_theme_add_resource_path(gtk_icon_theme_get_for_display(display),
                                     TB_RESOURCES "/common/icons");
}

gboolean
tb_style_is_dark(void)
{
    return adw_style_manager_get_dark(adw_style_manager_get_default());
}

void
tb_style_watch(gpointer object, GCallback changed)
{
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", changed, object,
                            G_CONNECT_SWAPPED);
}

void
tb_style_set_class(gpointer widget, const char *name, gboolean is_set)
{
    if (is_set)
        gtk_widget_add_css_class(widget, name);
    else
        gtk_widget_remove_css_class(widget, name);
}
