#include "ui/inspect/frame-view.h"

#include "core/lpc/edit/response.h"
#include "core/lpc/edit/values.h"
#include "ui/common/style.h"
#include "ui/plot/axes.h"
#include "ui/plot/lpc-lanes.h"

#include <glib/gi18n.h>

#define FIELD_PADDING 2
#define FIELD_GAP 2
#define FIELD_HEIGHT (2 * TB_TEXT_HEIGHT - 2)
#define N_FIELD_ROWS 2
#define AXIS_WIDTH 26
#define LOWEST_DB (-30)
#define HIGHEST_DB 45
#define LEAST_RESPONSE_HEIGHT 24
#define TINT 0.18

struct _TbFrameView {
    AdwBin parent_instance;

    TbInspection *inspection;
    GtkLabel *frame_heading;
    GtkLabel *frame_address;
    GtkDrawingArea *frame_picture;
};

G_DEFINE_FINAL_TYPE(TbFrameView, tb_frame_view, ADW_TYPE_BIN)

/* NULL when there is no frame to show. */
static const TbSubject *
find_frame(TbFrameView *self, guint *position)
{
    const TbSubject *subject = tb_inspection_get_subject(self->inspection);

    *position = tb_inspection_get_focus(self->inspection).first;
    return subject != NULL && tb_subject_is_lpc(subject) && subject->n_pieces > 0 ? subject : NULL;
}

/* "K1", and the usual single letters for the rest. */
static char *
abbreviate(TbField field)
{
    if (field == TB_FIELD_RATE)
        return g_strdup(_("Rate"));
    return g_ascii_strup(tb_field_name(field), field >= TB_FIELD_K1 ? -1 : 1);
}

static void
draw_bits(const TbCanvas *canvas, const TbFrame *frame, TbLpcFormat format, int width)
{
    const TbPalette *palette = canvas->palette;
    double x = 0;
    double y = FIELD_GAP;

    for (TbField field = 0; field < TB_N_FIELDS; field++) {
        guint n_bits = tb_frame_field_bits(frame, format, field);
        char digits[CHAR_BIT + 1] = "";

        if (n_bits == 0)
            continue;
        for (guint i = 0; i < n_bits; i++)
            digits[i] = tb_frame_get(frame, field) >> (n_bits - 1 - i) & 1 ? '1' : '0';

        g_autofree char *name = abbreviate(field);
        double field_width =
            MAX(tb_canvas_measure(canvas, name), tb_canvas_measure(canvas, digits)) +
            2 * FIELD_PADDING;
        TbColor color = field >= TB_FIELD_K1       ? palette->source
                        : field == TB_FIELD_PITCH  ? palette->accent
                        : field == TB_FIELD_ENERGY ? palette->green
                                                   : palette->purple;
        if (x + field_width > width) {
            x = 0;
            y += FIELD_HEIGHT + FIELD_GAP;
        }
        tb_canvas_fill(canvas, tb_color_fade(color, TINT), x, y, field_width, FIELD_HEIGHT);
        tb_canvas_text(canvas, palette->dim_text, x + field_width / 2, y + FIELD_HEIGHT / 4.0,
                       TB_ALIGN_CENTRE, name);
        tb_canvas_text(canvas, palette->text, x + field_width / 2, y + FIELD_HEIGHT * 3 / 4.0,
                       TB_ALIGN_CENTRE, digits);
        x += field_width + FIELD_GAP;
    }
}

/* The lane's horizontal axis is hertz. */
static void
draw_frequency_axis(const TbCanvas *canvas, const TbLane *lane)
{
    for (int hertz = 0; hertz <= lane->time.end_s; hertz += 1000) {
        gboolean is_last = hertz == lane->time.end_s;
        g_autofree char *label = g_strdup_printf("%d%s", hertz / 1000, is_last ? " kHz" : "");

        tb_lane_fill_span(canvas, lane, (TbSpan){hertz, hertz}, canvas->palette->grid);
        tb_canvas_text(canvas, canvas->palette->dim_text, tb_lane_x(lane, hertz),
                       lane->y + lane->height + TB_TEXT_HEIGHT / 2.0,
                       is_last ? TB_ALIGN_RIGHT : TB_ALIGN_CENTRE, label);
    }
}

static void
draw_response(const TbCanvas *canvas, const TbLane *lane, const TbFrame *frame, TbChipId chip)
{
    double power[TB_RESPONSE_POINTS];

    tb_canvas_fill(canvas, canvas->palette->lane, lane->x, lane->y, lane->width, lane->height);
    tb_plot_value_axis(canvas, lane, TRUE);
    draw_frequency_axis(canvas, lane);
    if (!tb_frame_sounds(frame))
        return;

    tb_frame_response(chip, frame, power);
    tb_lane_clip(canvas, lane);
    for (guint point = 0; point < TB_RESPONSE_POINTS; point++)
        cairo_line_to(canvas->cr, tb_lane_x(lane, point * TB_RESPONSE_STEP_HZ),
                      tb_lane_y(lane, tb_gain_to_db(sqrt(power[point]))));
    tb_canvas_set_color(canvas, canvas->palette->accent);
    cairo_set_line_width(canvas->cr, 1.5);
    cairo_stroke(canvas->cr);
    cairo_restore(canvas->cr);
    tb_plot_legend(canvas, lane, lane->x + lane->width, canvas->palette->accent, _("Filter (dB)"));
}

static void
draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    guint position;
    const TbSubject *subject = find_frame(data, &position);

    if (subject == NULL)
        return;

    g_auto(TbCanvas) canvas = tb_canvas_begin(cr, tb_style_is_dark());
    const TbFrame *frame = tb_frames_at(subject->frames, position);
    double top = N_FIELD_ROWS * (FIELD_HEIGHT + FIELD_GAP) + 2 * FIELD_GAP;
    TbLane lane = {AXIS_WIDTH,
                   top,
                   width - AXIS_WIDTH,
                   height - top - TB_TEXT_HEIGHT - FIELD_GAP,
                   {0, TB_LPC_RATE_HZ / 2.0},
                   LOWEST_DB,
                   HIGHEST_DB};

    draw_bits(&canvas, frame, subject->entry->coding.lpc, width);
    if (lane.height >= LEAST_RESPONSE_HEIGHT)
        draw_response(&canvas, &lane, frame, subject->entry->coding.lpc.chip);
}

static char *
describe_place(const TbSubject *subject, guint position)
{
    const TbEntry *entry = subject->entry;
    const guint8 *bytes = g_bytes_get_data(entry->data, NULL);
    gsize first_bit = subject->places[position].first_bit;
    guint address = MAX(entry->address, 0) + first_bit / CHAR_BIT;
    guint bit = first_bit % CHAR_BIT;
    GString *text = g_string_new(NULL);

    if (entry->address != TB_NO_ADDRESS)
        g_string_append_printf(text, _("ROM 0x%04X, bit %u"), address, bit);
    else
        g_string_append_printf(text, _("Offset 0x%04X, bit %u"), address, bit);
    g_string_append(text, " ·");
    for (gsize i = first_bit / CHAR_BIT; i * CHAR_BIT < subject->places[position + 1].first_bit;
         i++)
        g_string_append_printf(text, " %02X", bytes[i]);
    return g_string_free(text, FALSE);
}

static void
update(TbFrameView *self)
{
    guint position;
    const TbSubject *subject = find_frame(self, &position);
    g_autofree char *heading = NULL;
    g_autofree char *place = NULL;

    if (subject != NULL) {
        const TbFrame *frame = tb_frames_at(subject->frames, position);
        guint n_bits = tb_frame_bits(frame, subject->entry->coding.lpc);
        g_autofree char *number = g_strdup_printf(_("Frame %u"), position + 1);
        g_autofree char *size = g_strdup_printf(ngettext("%u bit", "%u bits", n_bits), n_bits);

        heading = g_strjoin(" · ", number, tb_frame_kind_label(tb_frame_kind(frame)), size, NULL);
        place = describe_place(subject, position);
    }
    gtk_label_set_text(self->frame_heading, heading != NULL ? heading : "");
    gtk_label_set_text(self->frame_address, place != NULL ? place : "");
    gtk_widget_queue_draw(GTK_WIDGET(self->frame_picture));
}

void
tb_frame_view_attach(TbFrameView *self, TbInspection *inspection)
{
    self->inspection = g_object_ref(inspection);
    gtk_drawing_area_set_draw_func(self->frame_picture, draw, self, NULL);
    g_signal_connect_object(inspection, "subject-changed", G_CALLBACK(update), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(inspection, "selection-changed", G_CALLBACK(update), self,
                            G_CONNECT_SWAPPED);
    tb_style_watch(self, G_CALLBACK(update));
}

static void
tb_frame_view_dispose(GObject *object)
{
    gtk_widget_dispose_template(GTK_WIDGET(object), TB_TYPE_FRAME_VIEW);
    g_clear_object(&TB_FRAME_VIEW(object)->inspection);
    G_OBJECT_CLASS(tb_frame_view_parent_class)->dispose(object);
}

static void
tb_frame_view_class_init(TbFrameViewClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = tb_frame_view_dispose;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TB_RESOURCES "/inspect/frame-view.ui");
    gtk_widget_class_bind_template_child(widget_class, TbFrameView, frame_heading);
    gtk_widget_class_bind_template_child(widget_class, TbFrameView, frame_address);
    gtk_widget_class_bind_template_child(widget_class, TbFrameView, frame_picture);
}

static void
tb_frame_view_init(TbFrameView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
