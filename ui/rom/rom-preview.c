#include "ui/rom/rom-preview.h"

#include "core/rom/map.h"
#include "core/rom/rom.h"
#include "ui/common/tasks.h"

#include <glib/gi18n.h>

/* The images of one state of the document. */
typedef struct {
    TbVocabulary *vocabulary;
    const TbRomLayout *target;
    gboolean wants_original;
    TbImage *built;
    TbImage *original;
} Images;

struct _TbRomPreview {
    GObject parent_instance;

    TbWorkbench *workbench;
    TbVocabulary *followed; /* the latest state of the document */
    const TbRomLayout *target;
    gboolean shows_original;
    gboolean is_watched;
    GCancellable *building;
    Images images;

    TbByteClock *clock;
    TbByteRange selected;
    gsize cursor;
    gboolean is_picking; /* the workbench's selection is following the cursor */
};

G_DEFINE_FINAL_TYPE(TbRomPreview, tb_rom_preview, G_TYPE_OBJECT)

static void
clear_images(Images *images)
{
    g_clear_pointer(&images->vocabulary, tb_vocabulary_unref);
    g_clear_pointer(&images->built, tb_image_free);
    g_clear_pointer(&images->original, tb_image_free);
}

static void
free_images(gpointer images)
{
    clear_images(images);
    g_free(images);
}

const TbImage *
tb_rom_preview_get_built(TbRomPreview *self)
{
    return self->images.built;
}

const TbImage *
tb_rom_preview_get_shown(TbRomPreview *self)
{
    return self->images.original != NULL ? self->images.original : self->images.built;
}

/* The current entry's position in the vocabulary that the images were made from. */
static gboolean
find_current(TbRomPreview *self, guint *position)
{
    const TbEntry *entry = tb_workbench_get_entry(self->workbench);

    return entry != NULL && self->images.vocabulary != NULL &&
           tb_vocabulary_find_id(self->images.vocabulary, entry->id, position);
}

gint64
tb_rom_preview_get_word_offset(TbRomPreview *self)
{
    const TbImage *image = tb_rom_preview_get_shown(self);
    guint position;

    if (!find_current(self, &position) || position >= image->offsets->len)
        return TB_NO_ADDRESS;
    return g_array_index(image->offsets, gint64, position);
}

static TbByteClock *
make_clock(TbRomPreview *self)
{
    const TbImage *image = tb_rom_preview_get_shown(self);
    gint64 offset = tb_rom_preview_get_word_offset(self);
    guint position;

    if (offset == TB_NO_ADDRESS || image->bytes == NULL ||
        (gsize)offset >= g_bytes_get_size(image->bytes) || !find_current(self, &position))
        return NULL;

    const TbEntry *entry = tb_vocabulary_get(self->images.vocabulary, position);
    TbCoding coding = entry->coding;
    if (image == self->images.built)
        coding.lpc = (TbLpcFormat){
            .chip = tb_rom_target_chip(self->images.target, self->images.vocabulary, NULL)};
    return tb_byte_clock_new(image->bytes, offset, entry->n_bytes, &coding);
}

static void
on_range_changed(TbRomPreview *self)
{
    TbSpan range = tb_workbench_get_range(self->workbench);

    if (!self->is_watched)
        return;
    self->selected = (TbByteRange){0, 0};
    if (self->clock != NULL) {
        TbByteRange bytes = tb_byte_clock_to_bytes(self->clock, range);

        if (range.end_s > range.start_s)
            self->selected = bytes;
        if (!self->is_picking)
            self->cursor = MIN(bytes.first, self->clock->bytes.end - 1);
    }
    g_signal_emit_by_name(self, "cursor-changed");
}

static void
on_entry_changed(TbRomPreview *self)
{
    g_clear_pointer(&self->clock, tb_byte_clock_free);
    if (self->is_watched)
        self->clock = make_clock(self);
    on_range_changed(self);
}

static gboolean
build_images(gpointer data, const TbJob *job, GError **error)
{
    Images *images = data;

    images->built = images->target->write(images->vocabulary, &(TbBuildOptions){0});
    if (images->wants_original)
        images->original = tb_rom_map_original(images->vocabulary);
    return TRUE;
}

static void
take_images(gpointer owner, gpointer data, const GError *error)
{
    TbRomPreview *self = owner;
    Images *images = data;
    Images previous = self->images;

    self->images = *images;
    *images = previous;
    self->cursor = 0;
    g_clear_pointer(&self->clock, tb_byte_clock_free);
    g_signal_emit_by_name(self, "changed");
    on_entry_changed(self);
}

static void
rebuild(TbRomPreview *self)
{
    static const TbTaskClass task = {build_images, take_images, free_images};
    Images *images = g_new(Images, 1);

    *images = (Images){tb_vocabulary_ref(self->followed), self->target,
                       self->shows_original && self->is_watched};
    tb_task_restart(&self->building, &task, self, images);
    g_signal_emit_by_name(self, "changed");
}

static const TbRomLayout *
find_usual_target(const TbVocabulary *vocabulary)
{
    const TbRomLayout *own = tb_rom_find_layout(vocabulary->image_layout);

    return own != NULL && own->write != NULL ? own : tb_rom_layouts()[0];
}

static void
on_document_changed(TbRomPreview *self)
{
    const TbVocabulary *vocabulary = tb_workbench_get_vocabulary(self->workbench);

    if (vocabulary == self->followed)
        return;

    g_autoptr(TbVocabulary) previous = self->followed;
    gboolean was_opened = previous == NULL || previous->image != vocabulary->image;
    self->followed = tb_vocabulary_ref(vocabulary);
    self->shows_original = was_opened && vocabulary->image != NULL;
    if (was_opened)
        self->target = find_usual_target(vocabulary);
    rebuild(self);
}

TbWorkbench *
tb_rom_preview_get_workbench(TbRomPreview *self)
{
    return self->workbench;
}

const TbRomLayout *
tb_rom_preview_get_target(TbRomPreview *self)
{
    return self->target;
}

void
tb_rom_preview_set_target(TbRomPreview *self, const TbRomLayout *target)
{
    if (target == self->target)
        return;
    self->target = target;
    self->shows_original = FALSE;
    rebuild(self);
}

gboolean
tb_rom_preview_shows_original(TbRomPreview *self)
{
    return self->shows_original;
}

void
tb_rom_preview_show_original(TbRomPreview *self, gboolean original)
{
    if (original == self->shows_original)
        return;
    self->shows_original = original;
    rebuild(self);
}

void
tb_rom_preview_set_watched(TbRomPreview *self, gboolean watched)
{
    self->is_watched = watched;
    if (watched && self->shows_original)
        rebuild(self);
    on_entry_changed(self);
}

const TbByteClock *
tb_rom_preview_get_clock(TbRomPreview *self)
{
    return self->clock;
}

TbByteRange
tb_rom_preview_get_selected_bytes(TbRomPreview *self)
{
    return self->selected;
}

gsize
tb_rom_preview_get_cursor(TbRomPreview *self)
{
    return self->cursor;
}

/* An alias that is current stays so. */
static void
select_speaker(TbRomPreview *self, const TbRegion *region)
{
    const TbEntry *entry = tb_vocabulary_get(self->images.vocabulary, region->position);
    guint position;

    if (tb_rom_preview_get_word_offset(self) != (gint64)region->offset &&
        tb_vocabulary_find_id(self->followed, entry->id, &position))
        tb_workbench_select(self->workbench, position);
}

static void
pick(TbRomPreview *self, const TbRegion *region, TbByteRange bytes, gsize cursor)
{
    self->cursor = cursor;
    self->is_picking = TRUE;
    if (region != NULL && region->kind == TB_REGION_SPEECH) {
        select_speaker(self, region);
        if (self->clock != NULL)
            tb_workbench_set_range(self->workbench, tb_byte_clock_to_time(self->clock, bytes));
    }
    self->is_picking = FALSE;
    g_signal_emit_by_name(self, "cursor-changed");
}

void
tb_rom_preview_pick_bytes(TbRomPreview *self, gsize anchor, gsize cursor)
{
    pick(self, tb_image_find_region(tb_rom_preview_get_shown(self), anchor),
         (TbByteRange){MIN(anchor, cursor), MAX(anchor, cursor) + 1}, cursor);
}

void
tb_rom_preview_pick_region(TbRomPreview *self, const TbRegion *region)
{
    pick(self, region, (TbByteRange){0, 0}, region->offset);
}

const char *
tb_region_kind_name(TbRegionKind kind)
{
    static const char *const names[] = {
        [TB_REGION_CODE] = N_("BIOS or player"),
        [TB_REGION_INDEX] = N_("Index and other data"),
        [TB_REGION_SPEECH] = N_("Speech"),
        [TB_REGION_FREE] = N_("Free"),
    };

    return _(names[kind]);
}

const char *
tb_rom_preview_name_region(TbRomPreview *self, const TbRegion *region)
{
    return region->kind == TB_REGION_SPEECH
               ? tb_vocabulary_get(self->images.vocabulary, region->position)->name
               : tb_region_kind_name(region->kind);
}

char *
tb_rom_preview_describe(TbRomPreview *self, gsize offset)
{
    const TbImage *image = tb_rom_preview_get_shown(self);
    const TbRegion *region = image != NULL ? tb_image_find_region(image, offset) : NULL;
    const TbByteClock *clock = self->clock;

    if (region == NULL)
        return g_strdup("");

    g_autofree char *size = g_format_size_full(region->n_bytes, G_FORMAT_SIZE_IEC_UNITS);
    GString *text = g_string_new(NULL);
    g_string_printf(text, "0x%04X · %s · %s", (guint)(image->base + offset),
                    tb_rom_preview_name_region(self, region), size);
    if (clock != NULL && clock->n_frames > 0 && tb_byte_range_holds(clock->bytes, offset))
        g_string_append_printf(g_string_append(text, " · "), _("frame %u of %u"),
                               tb_byte_clock_frame_at(clock, offset) + 1, clock->n_frames);
    return g_string_free(text, FALSE);
}

static void
tb_rom_preview_dispose(GObject *object)
{
    TbRomPreview *self = TB_ROM_PREVIEW(object);

    tb_task_cancel(&self->building);
    clear_images(&self->images);
    g_clear_pointer(&self->clock, tb_byte_clock_free);
    g_clear_pointer(&self->followed, tb_vocabulary_unref);
    g_clear_object(&self->workbench);
    G_OBJECT_CLASS(tb_rom_preview_parent_class)->dispose(object);
}

static void
tb_rom_preview_class_init(TbRomPreviewClass *klass)
{
    static const char *const signals[] = {"changed", "cursor-changed"};

    G_OBJECT_CLASS(klass)->dispose = tb_rom_preview_dispose;
    for (guint i = 0; i < G_N_ELEMENTS(signals); i++)
        g_signal_new(signals[i], TB_TYPE_ROM_PREVIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                     G_TYPE_NONE, 0);
}

static void
tb_rom_preview_init(TbRomPreview *self)
{
}

TbRomPreview *
tb_rom_preview_new(TbWorkbench *workbench)
{
    TbRomPreview *self = g_object_new(TB_TYPE_ROM_PREVIEW, NULL);

    self->workbench = g_object_ref(workbench);
    g_signal_connect_object(tb_workbench_get_document(workbench), "changed",
                            G_CALLBACK(on_document_changed), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(workbench, "entry-changed", G_CALLBACK(on_entry_changed), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(workbench, "range-changed", G_CALLBACK(on_range_changed), self,
                            G_CONNECT_SWAPPED);
    on_document_changed(self);
    return self;
}
