/* Fills the window with its parts. A page is made when it is first shown, to start quickly. */
#include "ui/window/window-private.h"

#include "ui/common/style.h"
#include "ui/encoder/encoder-panel.h"
#include "ui/hardware/hardware-page.h"
#include "ui/hunt/hunt-page.h"
#include "ui/inspect/inspect-page.h"
#include "ui/rom/rom-page.h"
#include "ui/sentence/sentence-bar.h"
#include "ui/window/preferences.h"
#include "ui/window/task-bar.h"

static AdwBin *
slot_of(TbWindow *self, const char *page)
{
    return ADW_BIN(adw_view_stack_get_child_by_name(self->pages, page));
}

static gboolean
needs_making(TbWindow *self, const char *page)
{
    return g_strcmp0(adw_view_stack_get_visible_child_name(self->pages), page) == 0 &&
           adw_bin_get_child(slot_of(self, page)) == NULL;
}

static void
make_visible_page(TbWindow *self)
{
    if (gtk_widget_in_destruction(GTK_WIDGET(self)))
        return;

    if (needs_making(self, "record")) {
        self->record_page = TB_RECORD_PAGE(tb_record_page_new(self->workbench));
        g_signal_connect_object(self->record_page, "take-changed",
                                G_CALLBACK(tb_window_note_take_changed), self, G_CONNECT_SWAPPED);
        adw_bin_set_child(slot_of(self, "record"), GTK_WIDGET(self->record_page));
    } else if (needs_making(self, "hardware")) {
        adw_bin_set_child(slot_of(self, "hardware"), tb_hardware_page_new(self->workbench));
    } else if (needs_making(self, "hunt")) {
        adw_bin_set_child(slot_of(self, "hunt"), tb_hunt_page_new(self->workbench));
    }
}

void
tb_window_show_capture(TbWindow *self, const char *path)
{
    tb_workbench_show_page(self->workbench, "hardware");
    tb_hardware_page_open_capture(TB_HARDWARE_PAGE(adw_bin_get_child(slot_of(self, "hardware"))),
                                  path);
}

static void
make_encoder_panel(TbWindow *self)
{
    if (gtk_widget_get_visible(self->encoder_side) && adw_bin_get_child(self->encoder_slot) == NULL)
        adw_bin_set_child(self->encoder_slot, tb_encoder_panel_new(self->workbench));
}

static void
show_fullness(TbWindow *self, GParamSpec *property, GObject *rom_page)
{
    double fullness;

    g_object_get(rom_page, "fullness", &fullness, NULL);
    gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(self->capacity_bar), MIN(fullness, 1));
    tb_style_set_class(self->capacity_bar, "error", fullness > 1);
    tb_style_set_class(self->capacity_label, "error", fullness > 1);
}

/* The ROM page is the exception, since the list always shows its measure of the room left. */
static void
make_rom_page(TbWindow *self)
{
    GtkWidget *page = tb_rom_page_new(self->workbench);

    adw_bin_set_child(slot_of(self, "rom"), page);
    g_object_bind_property(page, "capacity", self->capacity_label, "label", G_BINDING_SYNC_CREATE);
    g_signal_connect_object(page, "notify::fullness", G_CALLBACK(show_fullness), self,
                            G_CONNECT_SWAPPED);
}

void
tb_window_init_pages(TbWindow *self)
{
    self->list = TB_VOCABULARY_LIST(tb_vocabulary_list_new(self->workbench));
    adw_bin_set_child(self->list_slot, GTK_WIDGET(self->list));
    adw_bin_set_child(self->task_slot, tb_task_bar_new(self->workbench));
    adw_bin_set_child(self->sentence_slot, tb_sentence_bar_new(self->workbench));
    adw_bin_set_child(self->inspect_slot, tb_inspect_page_new(self->workbench));
    make_rom_page(self);

    g_signal_connect_object(self->pages, "notify::visible-child", G_CALLBACK(make_visible_page),
                            self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->workbench, "page-requested",
                            G_CALLBACK(adw_view_stack_set_visible_child_name), self->pages,
                            G_CONNECT_SWAPPED);
    g_signal_connect_swapped(self->encoder_side, "notify::visible", G_CALLBACK(make_encoder_panel),
                             self);
    g_settings_bind(tb_preferences(), "show-encoder", self->encoder_side, "visible",
                    G_SETTINGS_BIND_GET);
}
