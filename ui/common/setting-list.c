#include "ui/common/setting-list.h"

#include "ui/common/widgets.h"

#include <glib/gi18n.h>
#include <math.h>

#define MAX_SLIDER_STEPS 500 /* a finer range is only typed */

typedef struct {
    TbSettingList *list;
    const TbSetting *setting;
    gpointer values;
    GObject *control; /* a GtkSwitch, GtkDropDown or GtkAdjustment */
} Row;

struct _TbSettingList {
    AdwBin parent_instance;

    GtkListBox *box;
    GPtrArray *rows;
    gboolean refreshing;
};

G_DEFINE_FINAL_TYPE(TbSettingList, tb_setting_list, ADW_TYPE_BIN)

static guint changed_signal;

static void
on_control_changed(Row *row)
{
    double value;

    if (row->list->refreshing)
        return;
    if (GTK_IS_SWITCH(row->control))
        value = gtk_switch_get_active(GTK_SWITCH(row->control));
    else if (GTK_IS_DROP_DOWN(row->control))
        value = gtk_drop_down_get_selected(GTK_DROP_DOWN(row->control));
    else
        value = gtk_adjustment_get_value(GTK_ADJUSTMENT(row->control));

    double before = tb_setting_get(row->setting, row->values);
    tb_setting_set(row->setting, row->values, value);
    if (tb_setting_get(row->setting, row->values) != before)
        g_signal_emit(row->list, changed_signal, 0);
}

static void
show_value(const Row *row)
{
    double value = tb_setting_get(row->setting, row->values);

    if (GTK_IS_SWITCH(row->control))
        gtk_switch_set_active(GTK_SWITCH(row->control), value != 0);
    else if (GTK_IS_DROP_DOWN(row->control))
        gtk_drop_down_set_selected(GTK_DROP_DOWN(row->control), (guint)value);
    else
        gtk_adjustment_set_value(GTK_ADJUSTMENT(row->control), value);
}

void
tb_setting_list_refresh(TbSettingList *self)
{
    self->refreshing = TRUE;
    for (guint i = 0; i < self->rows->len; i++)
        show_value(self->rows->pdata[i]);
    self->refreshing = FALSE;
}

static int
decimals_of(const TbSetting *setting)
{
    if (setting->type == TB_SETTING_INTEGER || setting->step >= 1)
        return 0;
    return (int)ceil(-log10(setting->step) - 1e-9);
}

static GtkWidget *
make_control(Row *row)
{
    const TbSetting *setting = row->setting;
    const char *signal = "value-changed";
    GtkWidget *widget;

    if (setting->type == TB_SETTING_FLAG) {
        widget = gtk_switch_new();
        row->control = G_OBJECT(widget);
        signal = "notify::active";
    } else if (setting->type == TB_SETTING_CHOICE) {
        widget = tb_choice_drop_down_new(setting->choices);
        row->control = G_OBJECT(widget);
        signal = "notify::selected";
    } else {
        widget = gtk_spin_button_new_with_range(setting->min, setting->max, setting->step);
        gtk_spin_button_set_digits(GTK_SPIN_BUTTON(widget), decimals_of(setting));
        gtk_editable_set_width_chars(GTK_EDITABLE(widget), 5);
        row->control = G_OBJECT(gtk_spin_button_get_adjustment(GTK_SPIN_BUTTON(widget)));
    }
    show_value(row);
    g_signal_connect_swapped(row->control, signal, G_CALLBACK(on_control_changed), row);
    gtk_widget_set_valign(widget, GTK_ALIGN_CENTER);
    gtk_widget_set_halign(widget, GTK_ALIGN_END);
    gtk_widget_set_name(widget, setting->key);
    tb_widget_ignore_wheel(widget);
    return widget;
}

static gboolean
wants_slider(const TbSetting *setting)
{
    return (setting->type == TB_SETTING_NUMBER || setting->type == TB_SETTING_INTEGER) &&
           (setting->max - setting->min) / setting->step <= MAX_SLIDER_STEPS;
}

/* The spin button beside it serves the keyboard and screen readers. */
static GtkWidget *
make_slider(const Row *row)
{
    GtkWidget *slider = gtk_scale_new(GTK_ORIENTATION_HORIZONTAL, GTK_ADJUSTMENT(row->control));

    gtk_range_set_round_digits(GTK_RANGE(slider), decimals_of(row->setting));
    gtk_widget_set_focusable(slider, FALSE);
    gtk_accessible_update_property(GTK_ACCESSIBLE(slider), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _(row->setting->label), -1);
    tb_widget_ignore_wheel(slider);
    return slider;
}

static void
add_row(TbSettingList *self, const TbSetting *setting, gpointer values)
{
    Row *row = g_new(Row, 1);

    *row = (Row){self, setting, values};
    g_ptr_array_add(self->rows, row);

    GtkWidget *control = make_control(row);
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", _(setting->label), "xalign", 0.0,
                                    "hexpand", TRUE, "wrap", TRUE, "wrap-mode",
                                    PANGO_WRAP_WORD_CHAR, "mnemonic-widget", control, NULL);
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 8, NULL);

    gtk_grid_attach(grid, label, 0, 0, 1, 1);
    gtk_grid_attach(grid, control, 1, 0, 1, 1);
    if (wants_slider(setting))
        gtk_grid_attach(grid, make_slider(row), 0, 1, 2, 1);
    gtk_accessible_update_property(GTK_ACCESSIBLE(control), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _(setting->label), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   _(setting->help), -1);
    gtk_list_box_append(self->box,
                        g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", grid, "activatable", FALSE,
                                     "focusable", FALSE, "tooltip-text", _(setting->help), NULL));
}

void
tb_setting_list_add(TbSettingList *self, const TbSetting *table, gpointer values, const char *keys)
{
    if (keys == NULL) {
        for (const TbSetting *setting = table; setting->key != NULL; setting++)
            add_row(self, setting, values);
        return;
    }

    g_auto(GStrv) wanted = g_strsplit(keys, " ", -1);
    for (guint i = 0; wanted[i] != NULL; i++) {
        const TbSetting *setting = tb_setting_find(table, wanted[i]);

        g_return_if_fail(setting != NULL);
        add_row(self, setting, values);
    }
}

static void
tb_setting_list_dispose(GObject *object)
{
    /* A spin button that loses the focus as it goes must not write to a struct that is gone. */
    TB_SETTING_LIST(object)->refreshing = TRUE;
    G_OBJECT_CLASS(tb_setting_list_parent_class)->dispose(object);
}

static void
tb_setting_list_finalize(GObject *object)
{
    g_ptr_array_unref(TB_SETTING_LIST(object)->rows);
    G_OBJECT_CLASS(tb_setting_list_parent_class)->finalize(object);
}

static void
tb_setting_list_class_init(TbSettingListClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = tb_setting_list_dispose;
    G_OBJECT_CLASS(klass)->finalize = tb_setting_list_finalize;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(klass), "settinglist");
    changed_signal = g_signal_new("changed", TB_TYPE_SETTING_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void
tb_setting_list_init(TbSettingList *self)
{
    self->rows = g_ptr_array_new_with_free_func(g_free);
    self->box = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, "valign",
                             GTK_ALIGN_START, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(self->box), "boxed-list");
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->box));
}

GtkWidget *
tb_setting_list_new(void)
{
    return g_object_new(TB_TYPE_SETTING_LIST, NULL);
}
