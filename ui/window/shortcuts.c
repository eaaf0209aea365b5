/* GtkShortcutsWindow shuffles its groups in GTK 4.8, so they stand in a plain window. */
#include "ui/window/shortcuts.h"

#include "ui/common/workbench.h"

/* `path` names the submenu that holds `menu`, or is "". */
static void
add_menu_keys(GtkBuilder *builder, const char *group, GMenuModel *menu, const char *path)
{
    for (int i = 0; i < g_menu_model_get_n_items(menu); i++) {
        g_autoptr(GMenuModel) submenu = g_menu_model_get_item_link(menu, i, G_MENU_LINK_SUBMENU);
        g_autoptr(GMenuModel) section = g_menu_model_get_item_link(menu, i, G_MENU_LINK_SECTION);
        g_autofree char *label = NULL;
        g_autofree char *keys = NULL;

        g_menu_model_get_item_attribute(menu, i, G_MENU_ATTRIBUTE_LABEL, "s", &label);

        g_autofree char *title = g_strconcat(path, path[0] != '\0' ? " › " : "", label, NULL);
        if (section != NULL)
            add_menu_keys(builder, group, section, path);
        else if (submenu != NULL)
            add_menu_keys(builder, group, submenu, title);
        else if (g_menu_model_get_item_attribute(menu, i, "accel", "s", &keys))
            gtk_box_append(GTK_BOX(gtk_builder_get_object(builder, group)),
                           g_object_new(GTK_TYPE_SHORTCUTS_SHORTCUT, "title", title, "accelerator",
                                        keys, "accel-size-group",
                                        gtk_builder_get_object(builder, "page_keys"), NULL));
    }
}

GtkWindow *
tb_shortcuts_window_new(void)
{
    static const struct {
        const char *menu;
        const char *group;
    } menus[] = {
        {"view_menu", "inspect_group"},   {"clipboard_section", "frame_group"},
        {"frame_section", "frame_group"}, {"word_section", "frame_group"},
        {"chip_section", "frame_group"},
    };
    g_autoptr(GtkBuilder) builder =
        gtk_builder_new_from_resource(TB_RESOURCES "/window/shortcuts.ui");
    g_autoptr(GtkBuilder) inspect =
        gtk_builder_new_from_resource(TB_RESOURCES "/inspect/inspect-menus.ui");

    for (gsize i = 0; i < G_N_ELEMENTS(menus); i++)
        add_menu_keys(builder, menus[i].group,
                      G_MENU_MODEL(gtk_builder_get_object(inspect, menus[i].menu)), "");
    return GTK_WINDOW(gtk_builder_get_object(builder, "shortcuts"));
}
