/* The Inspect page's menus. Their "accel" attributes are also what binds the keys. */
#include "ui/inspect/inspect-page-private.h"

#include <glib/gi18n.h>

static const struct {
    const char *keys;
    const char *action;
} unlisted_shortcuts[] = {
    {"space", "inspect.play"},
    {"<Control>a", "inspect.select(true)"},
    {"Escape", "inspect.select(false)"},
    {"d", "inspect.pencil"},
    {"plus|equal|KP_Add|<Control>plus|<Control>equal", "inspect.zoom-in"},
    {"minus|KP_Subtract|<Control>minus", "inspect.zoom-out"},
    {"0|<Control>0", "inspect.zoom-fit"},
    {"Menu|<Shift>F10", "inspect.context-menu"},
};

static gpointer
find_menu(TbInspectPage *self, const char *name)
{
    return gtk_builder_get_object(self->menus, name);
}

static void
add_shortcut(GtkShortcutController *controller, const char *keys, const char *detailed_action)
{
    g_auto(GStrv) alternatives = g_strsplit(keys, "|", -1);
    g_autofree char *name = NULL;
    g_autoptr(GVariant) target = NULL;

    g_action_parse_detailed_name(detailed_action, &name, &target, NULL);
    for (guint i = 0; alternatives[i] != NULL; i++) {
        GtkShortcut *shortcut = gtk_shortcut_new(gtk_shortcut_trigger_parse_string(alternatives[i]),
                                                 gtk_named_action_new(name));

        gtk_shortcut_set_arguments(shortcut, target);
        gtk_shortcut_controller_add_shortcut(controller, shortcut);
    }
}

static void
add_menu_shortcuts(GtkShortcutController *controller, GMenuModel *menu)
{
    for (int i = 0; i < g_menu_model_get_n_items(menu); i++) {
        g_autoptr(GMenuLinkIter) links = g_menu_model_iterate_item_links(menu, i);
        g_autofree char *keys = NULL;
        g_autofree char *action = NULL;

        if (g_menu_model_get_item_attribute(menu, i, "accel", "s", &keys) &&
            g_menu_model_get_item_attribute(menu, i, G_MENU_ATTRIBUTE_ACTION, "s", &action))
            add_shortcut(controller, keys, action);
        while (g_menu_link_iter_next(links)) {
            g_autoptr(GMenuModel) linked = g_menu_link_iter_get_value(links);

            add_menu_shortcuts(controller, linked);
        }
    }
}

/* Bare keys belong only to the widgets that show frames, so that they never steal from text. */
static void
add_shortcuts(TbInspectPage *self, gpointer widget)
{
    static const char *const menus[] = {"clipboard_section", "frame_section", "word_section",
                                        "chip_section", "view_menu"};
    GtkEventController *controller = gtk_shortcut_controller_new();

    for (gsize i = 0; i < G_N_ELEMENTS(menus); i++)
        add_menu_shortcuts(GTK_SHORTCUT_CONTROLLER(controller), find_menu(self, menus[i]));
    for (gsize i = 0; i < G_N_ELEMENTS(unlisted_shortcuts); i++)
        add_shortcut(GTK_SHORTCUT_CONTROLLER(controller), unlisted_shortcuts[i].keys,
                     unlisted_shortcuts[i].action);
    gtk_widget_add_controller(widget, controller);
}

static void
append_choice(GMenu *menu, const char *action, const TbChoice *choices, int choice)
{
    g_autofree char *detailed_action = g_strdup_printf("%s(%d)", action, choice);

    g_menu_append(menu, _(choices[choice].label), detailed_action);
}

/* Only the rates that the chip has are offered, and only when there is a choice. */
static void
fill_rate_section(TbInspectPage *self, TbChipId chip)
{
    const TbChoice *rates = tb_setting_find(tb_lpc_format_settings, "frame-rate")->choices;
    GMenu *menu = find_menu(self, "rate_section");

    g_menu_remove_all(menu);
    for (TbFrameRate rate = 0; rates[rate].name != NULL; rate++) {
        if (tb_lpc_format_check((TbLpcFormat){chip, rate}, NULL))
            append_choice(menu, "inspect.frame-rate", rates, rate);
    }
    if (g_menu_model_get_n_items(G_MENU_MODEL(menu)) == 1)
        g_menu_remove_all(menu);
}

static GMenuModel *
edit_menu_new(TbInspectPage *self)
{
    const TbEntry *entry = tb_workbench_get_entry(self->workbench);
    gboolean has_frames = entry == NULL || entry->coding.codec == TB_CODEC_LPC;
    GMenu *menu = g_menu_new();

    g_menu_append_section(menu, NULL, find_menu(self, "clipboard_section"));
    if (has_frames)
        g_menu_append_section(menu, NULL, find_menu(self, "frame_section"));
    g_menu_append_section(menu, NULL, find_menu(self, "word_section"));
    if (has_frames)
        g_menu_append_section(menu, NULL, find_menu(self, "chip_section"));
    return G_MENU_MODEL(menu);
}

/* These two menus depend on the entry, so each is made as it opens. */
static void
prepare_edit_menu(GtkMenuButton *button, gpointer page)
{
    g_autoptr(GMenuModel) menu = edit_menu_new(page);

    gtk_menu_button_set_menu_model(button, menu);
}

static void
prepare_chip_menu(GtkMenuButton *button, gpointer data)
{
    TbInspectPage *self = data;
    const TbEntry *entry = tb_workbench_get_entry(self->workbench);

    if (entry != NULL)
        fill_rate_section(self, entry->coding.lpc.chip);
    if (gtk_menu_button_get_menu_model(button) == NULL)
        gtk_menu_button_set_menu_model(button, find_menu(self, "chip_menu"));
}

static void
show_context_menu(TbInspectPage *self, double x, double y)
{
    g_autoptr(GMenuModel) menu = edit_menu_new(self);

    gtk_widget_translate_coordinates(self->content, GTK_WIDGET(self), x, y, &x, &y);
    g_clear_pointer(&self->context_menu, gtk_widget_unparent);
    self->context_menu = gtk_popover_menu_new_from_model(menu);
    gtk_widget_set_parent(self->context_menu, GTK_WIDGET(self));
    gtk_widget_set_halign(self->context_menu, GTK_ALIGN_START);
    gtk_popover_set_has_arrow(GTK_POPOVER(self->context_menu), FALSE);
    gtk_popover_set_position(GTK_POPOVER(self->context_menu), GTK_POS_RIGHT);
    gtk_popover_set_pointing_to(GTK_POPOVER(self->context_menu), &(GdkRectangle){x, y, 1, 1});
    gtk_popover_popup(GTK_POPOVER(self->context_menu));
}

static void
on_secondary_press(TbInspectPage *self, int n_presses, double x, double y, GtkGesture *gesture)
{
    gtk_gesture_set_state(gesture, GTK_EVENT_SEQUENCE_CLAIMED);
    show_context_menu(self, x, y);
}

static void
on_context_menu(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    TbInspectPage *self = data;

    show_context_menu(self, gtk_widget_get_width(self->content) / 2.0,
                      gtk_widget_get_height(self->content) / 2.0);
}

void
tb_inspect_page_init_menus(TbInspectPage *self)
{
    GtkGesture *click = gtk_gesture_click_new();

    self->menus = gtk_builder_new_from_resource(TB_RESOURCES "/inspect/inspect-menus.ui");
    for (TbChipId chip = 0; chip < TB_N_CHIPS; chip++) {
        append_choice(find_menu(self, "chip_choices"), "inspect.chip", tb_chip_choices, chip);
        append_choice(find_menu(self, "convert_menu"), "inspect.convert", tb_chip_choices, chip);
    }
    gtk_menu_button_set_create_popup_func(self->chip_button, prepare_chip_menu, self, NULL);
    gtk_menu_button_set_create_popup_func(self->edit_button, prepare_edit_menu, self, NULL);
    gtk_menu_button_set_menu_model(self->view_button, find_menu(self, "view_menu"));

    g_action_map_add_action_entries(G_ACTION_MAP(self->actions),
                                    &(GActionEntry){"context-menu", on_context_menu}, 1, self);
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(click), GDK_BUTTON_SECONDARY);
    g_signal_connect_swapped(click, "pressed", G_CALLBACK(on_secondary_press), self);
    gtk_widget_add_controller(self->content, GTK_EVENT_CONTROLLER(click));
    add_shortcuts(self, self->timeline);
    add_shortcuts(self, gtk_widget_get_parent(GTK_WIDGET(self->frame_table)));
}
