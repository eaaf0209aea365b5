#include "core/rom/rom.h"
#include "core/rom/ti/spell.h"
#include "ui/common/style.h"
#include "ui/common/widgets.h"
#include "ui/rom/rom-page-private.h"

#include <glib/gi18n.h>

#define KILOBYTE 1024.0

G_DEFINE_FINAL_TYPE(TbRomPage, tb_rom_page, ADW_TYPE_BIN)

enum {
    PROP_CAPACITY = 1,
    PROP_FULLNESS,
    PROP_SPLITS,
    PROP_MSB_FIRST,
    N_PROPS,
};

static GParamSpec *properties[N_PROPS];

static char *
describe_capacity(const TbImage *image)
{
    if (image == NULL)
        return g_strdup("");
    return g_strdup_printf(_("%.1f of %.1f KB"), image->speech_bytes / KILOBYTE,
                           image->capacity_bytes / KILOBYTE);
}

static double
measure_fullness(const TbImage *image)
{
    return image != NULL ? (double)image->speech_bytes / MAX(image->capacity_bytes, 1) : 0;
}

static void
list_problems(TbRomPage *self, const TbImage *image)
{
    tb_finding_list_start(self->problems, _("Before Export"));
    if (image == NULL)
        return;
    tb_finding_list_add_all(self->problems, TB_FINDING_PROBLEM, image->problems);
    tb_finding_list_add_all(self->problems, TB_FINDING_WARNING, image->warnings);
    if (image->problems->len + image->warnings->len == 0)
        tb_finding_list_add(self->problems, TB_FINDING_GOOD, _("There are no problems."));
}

static void
show_preview(TbRomPage *self)
{
    const TbVocabulary *vocabulary = tb_workbench_get_vocabulary(self->workbench);
    const TbRomLayout *target = tb_rom_preview_get_target(self->preview);
    const TbImage *built = tb_rom_preview_get_built(self->preview);
    gboolean is_empty = tb_vocabulary_count(vocabulary) == 0 && vocabulary->image == NULL;
    g_autofree char *capacity = describe_capacity(built);
    guint choice = 0;

    g_ptr_array_find(self->targets, target, &choice);
    gtk_drop_down_set_selected(self->target_chooser, choice);
    gtk_toggle_button_set_active(self->original_button,
                                 tb_rom_preview_shows_original(self->preview));
    gtk_widget_set_visible(GTK_WIDGET(self->original_button), vocabulary->image != NULL);
    gtk_widget_set_visible(self->options_button, target->is_serial);
    gtk_widget_set_visible(GTK_WIDGET(self->spell_editor),
                           target == &tb_spell_layout.rom || target == &tb_spell_module_layout.rom);
    gtk_stack_set_visible_child(self->stack, is_empty ? self->empty_page : self->image_page);

    gtk_label_set_text(self->capacity_label, capacity);
    tb_style_set_class(self->capacity_label, "error", built != NULL && built->excess_bytes > 0);
    list_problems(self, built);
}

static void
on_preview_changed(TbRomPage *self)
{
    /* A report speaks of the image as it was. */
    tb_finding_list_start(self->report, "");
    tb_rom_page_update_actions(self);
    if (gtk_widget_get_mapped(GTK_WIDGET(self)))
        show_preview(self);
    g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_CAPACITY]);
    g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_FULLNESS]);
}

static void
on_cursor_changed(TbRomPage *self)
{
    const TbImage *image = tb_rom_preview_get_shown(self->preview);
    g_autofree char *text =
        tb_rom_preview_describe(self->preview, tb_rom_preview_get_cursor(self->preview));

    gtk_label_set_text(self->cursor_label, image != NULL && image->bytes != NULL ? text : "");
    tb_hex_view_show_cursor(self->hex_view);
}

static void
on_target_chosen(TbRomPage *self)
{
    guint choice = gtk_drop_down_get_selected(self->target_chooser);

    if (self->preview != NULL && choice < self->targets->len)
        tb_rom_preview_set_target(self->preview, g_ptr_array_index(self->targets, choice));
}

static void
on_original_toggled(TbRomPage *self)
{
    tb_rom_preview_show_original(self->preview,
                                 gtk_toggle_button_get_active(self->original_button));
}

static void
add_target_chooser(TbRomPage *self)
{
    g_autoptr(GArray) choices = g_array_new(TRUE, TRUE, sizeof(TbChoice));

    for (const TbRomLayout *const *layout = tb_rom_layouts(); *layout != NULL; layout++) {
        if ((*layout)->write != NULL) {
            g_array_append_vals(choices, &(TbChoice){(*layout)->name, (*layout)->title}, 1);
            g_ptr_array_add(self->targets, (gpointer)*layout);
        }
    }

    GtkWidget *chooser = tb_choice_drop_down_new((const TbChoice *)choices->data);
    self->target_chooser = GTK_DROP_DOWN(chooser);
    gtk_widget_set_name(chooser, "target_chooser");
    tb_widget_describe(chooser, _("The machine that the image is for"));
    g_signal_connect_swapped(chooser, "notify::selected", G_CALLBACK(on_target_chosen), self);
    adw_bin_set_child(self->target_bin, chooser);
}

static void
tb_rom_page_map(GtkWidget *widget)
{
    TbRomPage *self = TB_ROM_PAGE(widget);

    show_preview(self);
    GTK_WIDGET_CLASS(tb_rom_page_parent_class)->map(widget);
    tb_rom_preview_set_watched(self->preview, TRUE);
}

static void
tb_rom_page_unmap(GtkWidget *widget)
{
    tb_rom_preview_set_watched(TB_ROM_PAGE(widget)->preview, FALSE);
    GTK_WIDGET_CLASS(tb_rom_page_parent_class)->unmap(widget);
}

static void
tb_rom_page_get_property(GObject *object, guint property, GValue *value, GParamSpec *spec)
{
    TbRomPage *self = TB_ROM_PAGE(object);
    const TbImage *built = self->preview != NULL ? tb_rom_preview_get_built(self->preview) : NULL;

    if (property == PROP_CAPACITY)
        g_value_take_string(value, describe_capacity(built));
    else if (property == PROP_FULLNESS)
        g_value_set_double(value, measure_fullness(built));
    else
        g_value_set_boolean(value, property == PROP_SPLITS ? self->splits : self->is_msb_first);
}

static void
tb_rom_page_set_property(GObject *object, guint property, const GValue *value, GParamSpec *spec)
{
    TbRomPage *self = TB_ROM_PAGE(object);

    *(property == PROP_SPLITS ? &self->splits : &self->is_msb_first) = g_value_get_boolean(value);
}

static void
tb_rom_page_dispose(GObject *object)
{
    TbRomPage *self = TB_ROM_PAGE(object);

    if (self->preview != NULL)
        g_signal_handlers_disconnect_by_data(self->preview, self);
    g_clear_object(&self->preview);
    gtk_widget_dispose_template(GTK_WIDGET(self), TB_TYPE_ROM_PAGE);
    g_clear_object(&self->workbench);
    g_clear_pointer(&self->targets, g_ptr_array_unref);
    g_clear_pointer(&self->export_path, g_free);
    G_OBJECT_CLASS(tb_rom_page_parent_class)->dispose(object);
}

static void
bind_template(GtkWidgetClass *widget_class)
{
    g_type_ensure(TB_TYPE_FINDING_LIST);
    g_type_ensure(TB_TYPE_HEX_VIEW);
    g_type_ensure(TB_TYPE_ROM_MAP);
    g_type_ensure(TB_TYPE_SPELL_EDITOR);
    gtk_widget_class_set_template_from_resource(widget_class, TB_RESOURCES "/rom/rom-page.ui");
    gtk_widget_class_bind_template_child(widget_class, TbRomPage, target_bin);
    gtk_widget_class_bind_template_child(widget_class, TbRomPage, original_button);
    gtk_widget_class_bind_template_child(widget_class, TbRomPage, capacity_label);
    gtk_widget_class_bind_template_child(widget_class, TbRomPage, options_button);
    gtk_widget_class_bind_template_child(widget_class, TbRomPage, stack);
    gtk_widget_class_bind_template_child(widget_class, TbRomPage, empty_page);
    gtk_widget_class_bind_template_child(widget_class, TbRomPage, image_page);
    gtk_widget_class_bind_template_child(widget_class, TbRomPage, map);
    gtk_widget_class_bind_template_child(widget_class, TbRomPage, cursor_label);
    gtk_widget_class_bind_template_child(widget_class, TbRomPage, hex_view);
    gtk_widget_class_bind_template_child(widget_class, TbRomPage, hex_scrollbar);
    gtk_widget_class_bind_template_child(widget_class, TbRomPage, side_panel);
    gtk_widget_class_bind_template_child(widget_class, TbRomPage, report);
    gtk_widget_class_bind_template_child(widget_class, TbRomPage, problems);
    gtk_widget_class_bind_template_child(widget_class, TbRomPage, spell_editor);
    gtk_widget_class_bind_template_callback(widget_class, on_original_toggled);
}

static void
tb_rom_page_class_init(TbRomPageClass *klass)
{
    GObjectClass *object_class = G_OBJECT_CLASS(klass);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    object_class->get_property = tb_rom_page_get_property;
    object_class->set_property = tb_rom_page_set_property;
    object_class->dispose = tb_rom_page_dispose;
    widget_class->map = tb_rom_page_map;
    widget_class->unmap = tb_rom_page_unmap;

    properties[PROP_CAPACITY] = g_param_spec_string("capacity", NULL, NULL, "", G_PARAM_READABLE);
    properties[PROP_FULLNESS] =
        g_param_spec_double("fullness", NULL, NULL, 0, G_MAXDOUBLE, 0, G_PARAM_READABLE);
    properties[PROP_SPLITS] = g_param_spec_boolean("splits", NULL, NULL, FALSE, G_PARAM_READWRITE);
    properties[PROP_MSB_FIRST] =
        g_param_spec_boolean("msb-first", NULL, NULL, FALSE, G_PARAM_READWRITE);
    g_object_class_install_properties(object_class, N_PROPS, properties);

    bind_template(widget_class);
    tb_rom_page_install_actions(widget_class);
}

static void
tb_rom_page_init(TbRomPage *self)
{
    self->targets = g_ptr_array_new();
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_scrollbar_set_adjustment(self->hex_scrollbar, tb_hex_view_get_adjustment(self->hex_view));
    add_target_chooser(self);
}

GtkWidget *
tb_rom_page_new(TbWorkbench *workbench)
{
    TbRomPage *self = g_object_new(TB_TYPE_ROM_PAGE, NULL);

    self->workbench = g_object_ref(workbench);
    self->preview = tb_rom_preview_new(workbench);
    tb_rom_view_set_preview(TB_ROM_VIEW(self->map), self->preview);
    tb_rom_view_set_preview(TB_ROM_VIEW(self->hex_view), self->preview);
    tb_spell_editor_set_workbench(self->spell_editor, workbench);
    g_signal_connect_swapped(self->preview, "changed", G_CALLBACK(on_preview_changed), self);
    g_signal_connect_swapped(self->preview, "cursor-changed", G_CALLBACK(on_cursor_changed), self);
    tb_rom_page_update_actions(self);
    return GTK_WIDGET(self);
}
