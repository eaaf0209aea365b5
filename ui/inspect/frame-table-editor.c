/* Typing into the frame table. A value goes to every selected row. */
#include "ui/inspect/frame-table-private.h"

#include "core/lpc/edit/values.h"

#define HIGHEST_TYPED_VALUE 1000

static gboolean
can_edit_cursor(TbFrameTable *self)
{
    const TbSubject *subject = tb_frame_table_get_subject(self);

    if (subject == NULL)
        return FALSE;

    g_autofree char *text = tb_frame_table_text(self, self->row, TB_COLUMN_FIELDS + self->field);
    if (*text != '\0' && tb_frames_at(subject->frames, self->row)->energy != TB_ENERGY_STOP)
        return TRUE;
    gtk_widget_error_bell(GTK_WIDGET(self));
    return FALSE;
}

void
tb_frame_table_start_editing(TbFrameTable *self, const char *text)
{
    if (!can_edit_cursor(self))
        return;

    g_autofree char *own = tb_frame_table_text(self, self->row, TB_COLUMN_FIELDS + self->field);
    g_autofree char *heading = tb_frame_table_heading(self, TB_COLUMN_FIELDS + self->field);
    self->edited_rows = tb_inspection_get_focus(self->inspection);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->editor), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   heading, -1);
    gtk_editable_set_text(GTK_EDITABLE(self->editor), text != NULL ? text : own);
    gtk_widget_show(self->editor);
    gtk_text_grab_focus_without_selecting(GTK_TEXT(self->editor));
    gtk_editable_select_region(GTK_EDITABLE(self->editor), text != NULL ? -1 : 0, -1);
}

static void
apply_text(TbFrameTable *self, const char *text, TbFrameRange rows)
{
    TbChipId chip = tb_frame_table_get_subject(self)->entry->coding.lpc.chip;
    g_autofree char *heading = tb_frame_table_heading(self, TB_COLUMN_FIELDS + self->field);
    TbSetting setting = {heading, TB_SETTING_NUMBER, .max = tb_field_max_index(chip, self->field)};
    g_autoptr(GError) error = NULL;
    double value;

    if (self->real_values) {
        setting.min = self->field >= TB_FIELD_K1 ? -1 : 0;
        setting.max = self->field >= TB_FIELD_K1 ? 1 : HIGHEST_TYPED_VALUE;
    }
    if (!tb_setting_parse(&setting, &value, text, &error)) {
        tb_workbench_tell(tb_inspection_get_workbench(self->inspection), "%s", error->message);
        return;
    }

    TbEdit edit = {TB_EDIT_SET,
                   self->real_values ? tb_field_nearest(chip, self->field, value) : round(value),
                   self->field};
    tb_inspection_edit(self->inspection, &edit, rows);
}

void
tb_frame_table_stop_editing(TbFrameTable *self, gboolean accept)
{
    if (self->edited_rows.first == self->edited_rows.end)
        return;

    g_autofree char *text = g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->editor)));
    TbFrameRange rows = self->edited_rows;

    /* Moving the focus, and the edit itself, both come back here. */
    self->edited_rows = (TbFrameRange){0, 0};
    if (gtk_widget_is_focus(self->editor))
        gtk_widget_grab_focus(GTK_WIDGET(self));
    gtk_widget_hide(self->editor);
    if (accept)
        apply_text(self, text, rows);
}

void
tb_frame_table_step(TbFrameTable *self, int direction)
{
    if (!can_edit_cursor(self))
        return;

    const TbFrame *frame = tb_frames_at(tb_frame_table_get_subject(self)->frames, self->row);
    TbEdit edit = {TB_EDIT_SET, MAX(0, (int)tb_frame_get(frame, self->field) + direction),
                   self->field};

    /* A higher index is a longer period, and so a lower pitch. */
    if (self->field == TB_FIELD_PITCH)
        edit = (TbEdit){TB_EDIT_STEP, -direction, TB_FIELD_PITCH};
    tb_inspection_edit(self->inspection, &edit, tb_inspection_get_focus(self->inspection));
}

static void
on_activate(TbFrameTable *self)
{
    gboolean is_one_row = self->edited_rows.end - self->edited_rows.first == 1;

    tb_frame_table_stop_editing(self, TRUE);
    if (is_one_row)
        tb_frame_table_move_cursor(self, self->row + 1, self->field, FALSE);
}

static gboolean
on_key_pressed(TbFrameTable *self, guint key)
{
    if (key == GDK_KEY_Escape) {
        tb_frame_table_stop_editing(self, FALSE);
    } else if (key == GDK_KEY_Tab || key == GDK_KEY_ISO_Left_Tab) {
        tb_frame_table_stop_editing(self, TRUE);
        tb_frame_table_move_cursor(self, self->row,
                                   (int)self->field + (key == GDK_KEY_Tab ? 1 : -1), FALSE);
    } else if (key == GDK_KEY_Up || key == GDK_KEY_Down) {
        tb_frame_table_stop_editing(self, TRUE);
        tb_frame_table_move_cursor(self, (gint64)self->row + (key == GDK_KEY_Down ? 1 : -1),
                                   self->field, FALSE);
    } else {
        return GDK_EVENT_PROPAGATE;
    }
    return GDK_EVENT_STOP;
}

static void
on_focus_left(TbFrameTable *self)
{
    tb_frame_table_stop_editing(self, TRUE);
}

void
tb_frame_table_init_editor(TbFrameTable *self)
{
    GtkEventController *keys = gtk_event_controller_key_new();
    GtkEventController *focus = gtk_event_controller_focus_new();

    self->editor =
        g_object_new(GTK_TYPE_TEXT, "name", "cell_editor", "visible", FALSE, "xalign", 1.0,
                     "width-chars", 1, "input-purpose", GTK_INPUT_PURPOSE_NUMBER, NULL);
    gtk_widget_set_parent(self->editor, GTK_WIDGET(self));
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    gtk_widget_add_controller(self->editor, keys);
    gtk_widget_add_controller(self->editor, focus);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key_pressed), self);
    g_signal_connect_swapped(self->editor, "activate", G_CALLBACK(on_activate), self);
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(on_focus_left), self);
}
