#include "ui/hunt/cutter.h"

#include "core/vocabulary/speech.h"
#include "ui/hunt/frame-strip.h"

#include <glib/gi18n.h>

struct _TbCutter {
    AdwBin parent_instance;

    GtkEditable *address;
    GtkEditable *name;
    TbFrameStrip *strip;
    GtkAdjustment *first_frame; /* both count from 1 */
    GtkAdjustment *last_frame;
    GtkLabel *verdict;

    TbWorkbench *workbench;
    TbVocabulary *rom;
    TbEntry *entry;
    GArray *cuts;
    gboolean is_showing; /* the controls are being set, and not by the user */
};

static guint adjusted_signal;
static guint jumped_signal;

G_DEFINE_FINAL_TYPE(TbCutter, tb_cutter, ADW_TYPE_BIN)

static TbEntry *
new_piece(TbCutter *self)
{
    return tb_entry_new_piece(self->entry, tb_frame_strip_get_range(self->strip),
                              self->entry->name);
}

/* The nearest frame in that direction where a chip can start, or -1. */
static int
find_cut_point(TbCutter *self, int step)
{
    int frame = (int)tb_frame_strip_get_range(self->strip).first + step;

    for (; frame >= 0 && frame < (int)self->cuts->len; frame += step) {
        if (g_array_index(self->cuts, TbCut, frame).can_start)
            return frame;
    }
    return -1;
}

static char *
describe_range(TbCutter *self, TbFrameRange range)
{
    if (self->cuts->len == 0)
        return g_strdup(_("The chip stops at once here."));

    const TbCut *cut = &g_array_index(self->cuts, TbCut, range.first);
    if (!cut->can_start || range.end < self->cuts->len)
        return g_strdup(_("A real chip cannot play just this piece from the ROM, so it is kept as "
                          "new data with no address."));

    guint n_bytes = cut->first_bit / 8;
    if (cut->address == TB_NO_ADDRESS)
        return g_strdup_printf(ngettext("A real chip can start here, %u byte into the word.",
                                        "A real chip can start here, %u bytes into the word.",
                                        n_bytes),
                               n_bytes);

    g_autofree char *address = tb_address_format(cut->address);
    return g_strdup_printf(_("A real chip can start here, at address %s (decimal %u)."), address,
                           (guint)cut->address);
}

static void
show_range(TbCutter *self, TbFrameRange range)
{
    g_autofree char *verdict = describe_range(self, range);
    GtkWidget *widget = GTK_WIDGET(self);
    guint n_frames = MAX(self->cuts->len, 1);

    self->is_showing = TRUE;
    gtk_adjustment_configure(self->first_frame, range.first + 1, 1, n_frames, 1, 8, 0);
    gtk_adjustment_configure(self->last_frame, range.end, 1, n_frames, 1, 8, 0);
    self->is_showing = FALSE;
    tb_frame_strip_set_range(self->strip, range);
    gtk_label_set_text(self->verdict, verdict);
    gtk_widget_action_set_enabled(widget, "cutter.keep", self->cuts->len > 0);
}

static void
show_entry(TbCutter *self, TbEntry *entry)
{
    gboolean has_image = self->rom != NULL && self->rom->image != NULL;
    gboolean has_address = has_image && entry->address != TB_NO_ADDRESS;
    g_autofree char *address = has_address ? tb_address_format(entry->address) : g_strdup("");
    g_autoptr(TbAudio) sound = tb_entry_render(entry, TB_LPC_ANALOG);

    g_set_object(&self->entry, entry);
    g_clear_pointer(&self->cuts, g_array_unref);
    self->cuts = tb_entry_list_cuts(entry);
    self->is_showing = TRUE;
    gtk_editable_set_text(self->address, address);
    gtk_editable_set_text(self->name, entry->name);
    gtk_widget_set_sensitive(GTK_WIDGET(self->address), has_image);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "cutter.step", has_address);
    tb_frame_strip_show(self->strip, self->cuts, sound);
    show_range(self, (TbFrameRange){0, self->cuts->len});
}

void
tb_cutter_show(TbCutter *self, const TbVocabulary *rom, TbEntry *entry)
{
    g_autoptr(TbVocabulary) previous G_GNUC_UNUSED = self->rom;

    self->rom = rom != NULL ? tb_vocabulary_ref(rom) : NULL;
    gtk_stack_set_visible_child_name(GTK_STACK(adw_bin_get_child(ADW_BIN(self))),
                                     entry != NULL ? "word" : "empty");
    if (entry != NULL)
        show_entry(self, entry);
    else
        g_clear_object(&self->entry);
}

TbEntry *
tb_cutter_get_entry(TbCutter *self)
{
    return self->entry;
}

void
tb_cutter_play(TbCutter *self)
{
    if (self->entry == NULL)
        return;

    g_autoptr(TbEntry) piece = new_piece(self);
    g_autoptr(TbAudio) sound = tb_entry_render(piece, TB_LPC_ANALOG);
    tb_workbench_play_audio(self->workbench, sound, (TbSpan){0, tb_audio_seconds(sound)});
}

void
tb_cutter_focus_name(TbCutter *self)
{
    gtk_widget_grab_focus(GTK_WIDGET(self->name));
}

static void
go_to(TbCutter *self, gint64 address, guint signal)
{
    g_autofree char *plain_name = tb_address_format(self->entry->address);
    gboolean keeps_name = signal == adjusted_signal && !g_str_equal(self->entry->name, plain_name);
    g_autoptr(GError) error = NULL;
    g_autoptr(TbEntry) entry = tb_entry_new_at_address(
        self->rom, self->entry->coding.lpc, address, keeps_name ? self->entry->name : NULL, &error);

    if (entry == NULL) {
        tb_workbench_tell(self->workbench, "%s", error->message);
        return;
    }
    show_entry(self, entry);
    g_signal_emit(self, signal, 0);
    tb_cutter_play(self);
}

static void
on_address_typed(TbCutter *self)
{
    g_autoptr(GError) error = NULL;
    gint64 address;

    if (!tb_address_parse(gtk_editable_get_text(self->address), FALSE, &address, &error))
        tb_workbench_tell(self->workbench, "%s", error->message);
    else if (address == self->entry->address)
        tb_cutter_play(self);
    else
        go_to(self, address, jumped_signal);
}

static void
on_name_changed(TbCutter *self)
{
    if (self->is_showing || self->entry == NULL)
        return;

    g_autoptr(TbEntry) named = tb_entry_copy(self->entry);
    tb_entry_set_name(named, gtk_editable_get_text(self->name));
    g_set_object(&self->entry, named);
    g_signal_emit(self, adjusted_signal, 0);
}

static void
choose_range(TbCutter *self, TbFrameRange range)
{
    show_range(self, range);
    tb_cutter_play(self);
}

static void
on_strip_chosen(TbCutter *self)
{
    choose_range(self, tb_frame_strip_get_range(self->strip));
}

/* One end pushes the other along. */
static void
on_frame_changed(TbCutter *self, GtkAdjustment *changed)
{
    guint first = (guint)gtk_adjustment_get_value(self->first_frame);
    guint last = (guint)gtk_adjustment_get_value(self->last_frame);

    if (self->is_showing || self->entry == NULL)
        return;
    if (first > last)
        first = last = (guint)gtk_adjustment_get_value(changed);
    choose_range(self, (TbFrameRange){first - 1, last});
}

static void
on_step(GtkWidget *widget, const char *action, GVariant *n_bytes)
{
    TbCutter *self = TB_CUTTER(widget);

    if (self->entry != NULL)
        go_to(self, MAX(self->entry->address + g_variant_get_int32(n_bytes), 0), adjusted_signal);
}

static void
on_cut(GtkWidget *widget, const char *action, GVariant *step)
{
    TbCutter *self = TB_CUTTER(widget);
    int frame = self->entry != NULL ? find_cut_point(self, g_variant_get_int32(step)) : -1;

    if (frame >= 0)
        choose_range(self, (TbFrameRange){frame, self->cuts->len});
    else
        gtk_widget_error_bell(widget);
}

static void
on_play(GtkWidget *widget, const char *action, GVariant *parameter)
{
    tb_cutter_play(TB_CUTTER(widget));
}

void
tb_keep_words(TbWorkbench *workbench, const TbVocabulary *words)
{
    TbDocument *document = tb_workbench_get_document(workbench);
    g_autoptr(TbVocabulary) edited = tb_document_edit(document);
    g_autoptr(GError) error = NULL;
    guint n_words = tb_vocabulary_count(words);

    if (!tb_vocabulary_keep_words(edited, words, &error)) {
        tb_workbench_tell(workbench, "%s", error->message);
        return;
    }
    tb_document_commit(document, edited, _("Keep as Entry"), 0);
    tb_workbench_tell(
        workbench,
        ngettext("Added %u entry to the vocabulary", "Added %u entries to the vocabulary", n_words),
        n_words);
}

static void
keep(TbCutter *self)
{
    if (self->entry == NULL || self->cuts->len == 0)
        return;

    g_autoptr(TbVocabulary) words = tb_vocabulary_copy(self->rom);
    g_ptr_array_set_size(words->entries, 0);
    tb_vocabulary_append(words, new_piece(self));
    tb_keep_words(self->workbench, words);
}

static void
on_keep(GtkWidget *widget, const char *action, GVariant *parameter)
{
    keep(TB_CUTTER(widget));
}

void
tb_cutter_set_workbench(TbCutter *self, TbWorkbench *workbench)
{
    self->workbench = g_object_ref(workbench);
}

static void
tb_cutter_dispose(GObject *object)
{
    TbCutter *self = TB_CUTTER(object);

    g_clear_object(&self->entry);
    gtk_widget_dispose_template(GTK_WIDGET(self), TB_TYPE_CUTTER);
    g_clear_pointer(&self->rom, tb_vocabulary_unref);
    g_clear_pointer(&self->cuts, g_array_unref);
    g_clear_object(&self->workbench);
    G_OBJECT_CLASS(tb_cutter_parent_class)->dispose(object);
}

static void
tb_cutter_class_init(TbCutterClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = tb_cutter_dispose;
    adjusted_signal = g_signal_new("adjusted", TB_TYPE_CUTTER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 0);
    jumped_signal = g_signal_new("jumped", TB_TYPE_CUTTER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 0);

    g_type_ensure(TB_TYPE_FRAME_STRIP);
    gtk_widget_class_set_template_from_resource(widget_class, TB_RESOURCES "/hunt/cutter.ui");
    gtk_widget_class_bind_template_child(widget_class, TbCutter, address);
    gtk_widget_class_bind_template_child(widget_class, TbCutter, name);
    gtk_widget_class_bind_template_child(widget_class, TbCutter, strip);
    gtk_widget_class_bind_template_child(widget_class, TbCutter, first_frame);
    gtk_widget_class_bind_template_child(widget_class, TbCutter, last_frame);
    gtk_widget_class_bind_template_child(widget_class, TbCutter, verdict);
    gtk_widget_class_bind_template_callback(widget_class, on_address_typed);
    gtk_widget_class_bind_template_callback(widget_class, on_name_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_strip_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_frame_changed);
    gtk_widget_class_bind_template_callback(widget_class, keep);

    gtk_widget_class_install_action(widget_class, "cutter.step", "i", on_step);
    gtk_widget_class_install_action(widget_class, "cutter.cut", "i", on_cut);
    gtk_widget_class_install_action(widget_class, "cutter.play", NULL, on_play);
    gtk_widget_class_install_action(widget_class, "cutter.keep", NULL, on_keep);
}

static void
tb_cutter_init(TbCutter *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
