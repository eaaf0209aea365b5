#include "ui/window/preferences.h"

#include "config.h"
#include "core/base/build-folder.h"

static GSettingsSchema *
find_schema(void)
{
    g_autofree char *built = tb_find_in_build_folder("data/gschemas.compiled");
    GSettingsSchemaSource *installed = g_settings_schema_source_get_default();

    if (built == NULL)
        return g_settings_schema_source_lookup(installed, TB_APP_ID, TRUE);

    g_autofree char *folder = g_path_get_dirname(built);
    g_autoptr(GSettingsSchemaSource) source =
        g_settings_schema_source_new_from_directory(folder, installed, TRUE, NULL);
    return g_settings_schema_source_lookup(source, TB_APP_ID, TRUE);
}

GSettings *
tb_preferences(void)
{
    static GSettings *settings;

    if (settings == NULL) {
        g_autoptr(GSettingsSchema) schema = find_schema();

        if (schema == NULL)
            g_error("The settings schema %s is not installed", TB_APP_ID);
        settings = g_settings_new_full(schema, NULL, NULL);
    }
    return settings;
}

void
tb_preferences_add_recent(const char *const *paths)
{
    g_autoptr(GVariant) before = g_settings_get_value(tb_preferences(), "recent");
    g_autoptr(GVariant) newest = g_variant_ref_sink(g_variant_new_bytestring_array(paths, -1));
    GVariantBuilder after = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("aaay"));
    guint n_listed = 1;

    g_variant_builder_add_value(&after, newest);
    for (gsize i = 0; i < g_variant_n_children(before) && n_listed < TB_MAX_RECENT; i++) {
        g_autoptr(GVariant) older = g_variant_get_child_value(before, i);

        if (!g_variant_equal(older, newest)) {
            g_variant_builder_add_value(&after, older);
            n_listed++;
        }
    }
    g_settings_set_value(tb_preferences(), "recent", g_variant_builder_end(&after));
}

void
tb_preferences_list_recent(GMenu *menu)
{
    g_autoptr(GVariant) recent = g_settings_get_value(tb_preferences(), "recent");

    g_menu_remove_all(menu);
    for (gsize i = 0; i < g_variant_n_children(recent); i++) {
        g_autoptr(GVariant) set = g_variant_get_child_value(recent, i);
        g_autofree const char **paths = g_variant_get_bytestring_array(set, NULL);

        if (paths[0] == NULL || !g_file_test(paths[0], G_FILE_TEST_EXISTS))
            continue;

        /* A single underscore would mark a mnemonic. */
        g_autofree char *name = g_filename_display_basename(paths[0]);
        g_autoptr(GString) label = g_string_new(name);
        g_string_replace(label, "_", "__", 0);

        g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
        g_menu_item_set_action_and_target_value(item, "win.open-recent", set);
        g_menu_append_item(menu, item);
    }
}
