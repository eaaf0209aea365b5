#pragma once

#include "ui/inspect/timeline.h"

typedef enum {
    TB_DRAG_NONE,
    TB_DRAG_SELECT,
    TB_DRAG_MOVE, /* shifts the pitch or energy of some frames */
    TB_DRAG_DRAW, /* sets it wherever the pointer goes */
} TbDragKind;

typedef struct {
    TbDragKind kind;
    TbLaneId lane;
    TbEntry *entry;     /* as it was when the drag began */
    TbFrameRange range; /* the frames edited; for a selection, its fixed end */
    guint gesture;
    double start_x, start_y;
    double last_x, last_y;
} TbDrag;

struct _TbTimeline {
    GtkWidget parent_instance;

    TbInspection *inspection;
    GtkAdjustment *adjustment;
    TbPlotOptions options;
    gboolean pencil;
    guint entry_id; /* whose time the adjustment covers */

    GdkTexture *picture; /* of the lanes; NULL once it is out of date */
    double playhead_s;   /* negative when nothing is heard */
    guint tick;

    TbDrag drag;
    guint anchor; /* the end of the selection that Shift and the arrow keys leave alone */
    double pointer_x;
};

/* Needs a subject. */
TbPlotLayout tb_timeline_lay_out(TbTimeline *self);

void tb_timeline_zoom_about(TbTimeline *self, double factor, double time_s);

/* Scrolls no more than it must to bring a time into view. */
void tb_timeline_reveal(TbTimeline *self, double time_s);

void tb_timeline_init_input(TbTimeline *self);
