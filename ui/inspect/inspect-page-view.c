/* The Inspect page's actions that change how an entry is seen and heard, but not its bytes. */
#include "ui/inspect/inspect-page-private.h"

#include "core/base/file.h"
#include "ui/common/dialogs.h"
#include "ui/common/tasks.h"
#include "ui/common/time-view.h"
#include "ui/plot/picture.h"

#include <glib/gi18n.h>

typedef struct {
    char *path;
    TbSubject *subject;
    TbPlotOptions options;
    TbSpan time;
} Export;

static void
on_play(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    TbInspectPage *self = data;

    if (tb_workbench_get_playhead(self->workbench, NULL) >= 0)
        tb_workbench_stop(self->workbench);
    else
        tb_workbench_play(self->workbench);
}

static void
on_select(GSimpleAction *action, GVariant *all, gpointer data)
{
    TbInspectPage *self = data;

    tb_inspection_select(self->inspection,
                         g_variant_get_boolean(all) ? TB_ALL_FRAMES : (TbFrameRange){0, 0});
}

static void
on_zoom_in(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    tb_timeline_zoom(TB_INSPECT_PAGE(data)->timeline, TB_ZOOM_STEP);
}

static void
on_zoom_out(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    tb_timeline_zoom(TB_INSPECT_PAGE(data)->timeline, 1 / TB_ZOOM_STEP);
}

static void
on_zoom_fit(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    tb_timeline_show(TB_INSPECT_PAGE(data)->timeline, (TbSpan){0, INFINITY});
}

static void
on_zoom_selection(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    TbInspectPage *self = data;
    const TbSubject *subject = tb_inspection_get_subject(self->inspection);
    TbFrameRange focus = tb_inspection_get_focus(self->inspection);

    tb_timeline_show(self->timeline, (TbSpan){tb_subject_time_of(subject, focus.first),
                                              tb_subject_time_of(subject, focus.end)});
}

static GSimpleAction *
find_action(TbInspectPage *self, const char *name)
{
    return G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self->actions), name));
}

static void
on_option_changed(GSimpleAction *action, GVariant *state, gpointer data)
{
    TbInspectPage *self = data;
    TbPlotOptions options = *tb_timeline_get_options(self->timeline);

    if (action == find_action(self, "band"))
        options.band = g_variant_get_int32(state);
    else if (action == find_action(self, "range"))
        options.range_db = g_variant_get_int32(state);
    else if (action == find_action(self, "formants"))
        options.formants = g_variant_get_boolean(state);
    else
        options.compare = g_variant_get_boolean(state);
    tb_timeline_set_options(self->timeline, &options);
    tb_inspect_page_update_view(self);
}

/* Gives every selected LPC entry this chip or frame rate, since a whole ROM shares them. */
static void
on_format_changed(GSimpleAction *action, GVariant *state, gpointer data)
{
    TbInspectPage *self = data;
    TbDocument *document = tb_workbench_get_document(self->workbench);
    g_autoptr(TbVocabulary) vocabulary = tb_document_edit(document);
    const GtkBitset *selection = tb_workbench_get_selection(self->workbench);
    gboolean has_changed = FALSE;

    for (guint position = 0; position < tb_vocabulary_count(vocabulary); position++) {
        const TbEntry *entry = tb_vocabulary_get(vocabulary, position);
        TbCoding coding = entry->coding;

        if (!gtk_bitset_contains(selection, position) || coding.codec != TB_CODEC_LPC)
            continue;
        if (action == find_action(self, "chip"))
            coding.lpc.chip = g_variant_get_int32(state);
        else
            coding.lpc.frame_rate = g_variant_get_int32(state);
        if (!tb_lpc_format_check(coding.lpc, NULL))
            coding.lpc.frame_rate = TB_FRAME_RATE_NORMAL;
        if (tb_coding_equal(&coding, &entry->coding))
            continue;

        TbEntry *edited = tb_entry_copy(entry);
        tb_entry_set_data(edited, &coding, entry->data);
        tb_vocabulary_replace(vocabulary, position, edited);
        has_changed = TRUE;
    }
    if (has_changed) {
        tb_document_commit(document, vocabulary, _("Change Chip"), 0);
        tb_inspection_audition(self->inspection, TB_ALL_FRAMES);
    }
}

static gboolean
write_picture(gpointer data, const TbJob *job, GError **error)
{
    const Export *export = data;
    g_autoptr(GBytes) png = tb_picture_make_png(export->subject, &export->options, export->time,
                                                TB_PICTURE_WIDTH, TB_PICTURE_HEIGHT, error);

    return png != NULL && tb_file_write(export->path, png, error);
}

static void
on_picture_written(gpointer owner, gpointer data, const GError *error)
{
    tb_workbench_report_export(TB_INSPECT_PAGE(owner)->workbench, ((Export *)data)->path, error);
}

static void
free_export(gpointer data)
{
    Export *export = data;

    g_free(export->path);
    tb_subject_unref(export->subject);
    g_free(export);
}

void
tb_inspect_page_export_plot(TbInspectPage *self, const char *path)
{
    static const TbTaskClass task = {write_picture, on_picture_written, free_export};
    const TbSubject *subject = tb_inspection_get_subject(self->inspection);

    if (subject == NULL)
        return;

    Export *export = g_new(Export, 1);
    *export =
        (Export){g_strdup(path), tb_subject_ref(subject), *tb_timeline_get_options(self->timeline),
                 tb_timeline_get_view(self->timeline)};
    tb_task_run(self->workbench, _("Export Plot"), &task, self, export);
}

static void
on_path_chosen(gpointer owner, const char *const *paths)
{
    tb_inspect_page_export_plot(owner, paths[0]);
}

static void
on_export(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    TbInspectPage *self = data;
    g_autofree char *stem = tb_file_safe_name(tb_workbench_get_entry(self->workbench)->name);
    g_autofree char *name = g_strconcat(stem, ".png", NULL);

    tb_choose_save_path(self, _("Export Plot"), name, on_path_chosen);
}

static const GActionEntry entries[] = {
    {"play", on_play},
    {"select", on_select, "b"},
    {"zoom-in", on_zoom_in},
    {"zoom-out", on_zoom_out},
    {"zoom-fit", on_zoom_fit},
    {"zoom-selection", on_zoom_selection},
    {"export-plot", on_export},
    {"band", NULL, "i", "0", on_option_changed},
    {"range", NULL, "i", "0", on_option_changed},
    {"formants", NULL, NULL, "false", on_option_changed},
    {"compare", NULL, NULL, "false", on_option_changed},
    {"chip", NULL, "i", "0", on_format_changed},
    {"frame-rate", NULL, "i", "0", on_format_changed},
};

static void
set_state(TbInspectPage *self, const char *name, GVariant *state)
{
    g_simple_action_set_state(find_action(self, name), state);
}

void
tb_inspect_page_update_view(TbInspectPage *self)
{
    const TbSubject *subject = tb_inspection_get_subject(self->inspection);
    const TbPlotOptions *options = tb_timeline_get_options(self->timeline);

    set_state(self, "band", g_variant_new_int32(options->band));
    set_state(self, "range", g_variant_new_int32(options->range_db));
    set_state(self, "formants", g_variant_new_boolean(options->formants));
    set_state(self, "compare", g_variant_new_boolean(options->compare));
    for (gsize i = 0; i < G_N_ELEMENTS(entries); i++)
        tb_inspect_page_enable(self, entries[i].name, subject != NULL);
    if (subject != NULL) {
        set_state(self, "chip", g_variant_new_int32(subject->entry->coding.lpc.chip));
        set_state(self, "frame-rate", g_variant_new_int32(subject->entry->coding.lpc.frame_rate));
    }
}

static void
add_property_action(TbInspectPage *self, gpointer object, const char *property)
{
    g_autoptr(GPropertyAction) action = g_property_action_new(property, object, property);

    g_action_map_add_action(G_ACTION_MAP(self->actions), G_ACTION(action));
}

void
tb_inspect_page_init_view(TbInspectPage *self)
{
    g_action_map_add_action_entries(G_ACTION_MAP(self->actions), entries, G_N_ELEMENTS(entries),
                                    self);
    add_property_action(self, self->workbench, "digital");
    add_property_action(self, self->timeline, "pencil");
    add_property_action(self, self->frame_table, "real-values");
}
