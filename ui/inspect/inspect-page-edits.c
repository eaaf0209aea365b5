/* The Inspect page's actions that change an entry. */
#include "ui/inspect/inspect-page-private.h"

#include "core/lpc/edit/values.h"
#include "core/vocabulary/edit/split.h"
#include "ui/common/dialogs.h"
#include "ui/common/setting-list.h"

#include <glib/gi18n.h>

typedef enum {
    NEEDS_SPEECH = 1 << 0,
    NEEDS_LPC = 1 << 1,
    NEEDS_SELECTION = 1 << 2,
    NEEDS_PIECE = 1 << 3, /* a selection or, for LPC, a frame at the cursor */
    NEEDS_FRAMES = NEEDS_SPEECH | NEEDS_LPC,
} Needs;

typedef enum {
    TARGET_FOCUS,     /* the selection, or the piece at the cursor */
    TARGET_SELECTION, /* the selection, or just the cursor */
    TARGET_WIDE,      /* the selection, or everything */
    TARGET_ALL,
} Target;

typedef struct Command Command;
struct Command {
    const char *name;
    void (*run)(TbInspectPage *self, const Command *command);
    Needs needs;
    Target target;
    TbEdit edit;
};

static TbFrameRange
range_for(TbInspectPage *self, Target target)
{
    TbFrameRange selection = tb_inspection_get_selection(self->inspection);

    if (target == TARGET_ALL || (target == TARGET_WIDE && selection.first == selection.end))
        return TB_ALL_FRAMES;
    return target == TARGET_FOCUS ? tb_inspection_get_focus(self->inspection) : selection;
}

static void
edit(TbInspectPage *self, const Command *command)
{
    tb_inspection_edit(self->inspection, &command->edit, range_for(self, command->target));
}

static void
on_amount_given(gpointer owner, GtkWidget *form)
{
    TbInspectPage *self = owner;

    tb_inspection_edit(self->inspection, &self->asked_edit, range_for(self, TARGET_WIDE));
}

static void
ask_amount(TbInspectPage *self, const Command *command)
{
    GtkWidget *form = tb_setting_list_new();
    const TbSetting *setting = tb_edit_amount_setting(command->edit.kind);

    if (self->asked_edit.kind != command->edit.kind)
        self->asked_edit = command->edit;
    tb_setting_list_add(TB_SETTING_LIST(form), setting, &self->asked_edit, setting->key);
    tb_ask(self, tb_edit_label(command->edit.kind), form, _("_Apply"), on_amount_given);
}

/* Other programs get the bytes, in hexadecimal. */
static void
copy(TbInspectPage *self, const Command *command)
{
    g_autoptr(TbEntry) excerpt =
        tb_entry_excerpt(tb_workbench_get_entry(self->workbench), range_for(self, TARGET_FOCUS));
    const guint8 *bytes = g_bytes_get_data(excerpt->data, NULL);
    g_autoptr(GString) hex = g_string_new(NULL);

    for (gsize i = 0; i < excerpt->n_bytes; i++)
        g_string_append_printf(hex, "%s0x%02X", i > 0 ? "," : "", bytes[i]);

    GdkContentProvider *forms[] = {gdk_content_provider_new_typed(TB_TYPE_ENTRY, excerpt),
                                   gdk_content_provider_new_typed(G_TYPE_STRING, hex->str)};
    g_autoptr(GdkContentProvider) content =
        gdk_content_provider_new_union(forms, G_N_ELEMENTS(forms));
    gdk_clipboard_set_content(gtk_widget_get_clipboard(GTK_WIDGET(self)), content);
}

static void
cut(TbInspectPage *self, const Command *command)
{
    copy(self, command);
    edit(self, command);
}

static void
paste(TbInspectPage *self, const Command *command)
{
    GdkContentProvider *content =
        gdk_clipboard_get_content(gtk_widget_get_clipboard(GTK_WIDGET(self)));
    g_auto(GValue) value = G_VALUE_INIT;

    g_value_init(&value, TB_TYPE_ENTRY);
    if (content == NULL || !gdk_content_provider_get_value(content, &value, NULL)) {
        tb_workbench_tell(self->workbench, "%s", _("There is nothing to paste"));
        return;
    }

    TbEdit insertion = {TB_EDIT_PASTE, .other = g_value_get_object(&value)};
    tb_inspection_edit(self->inspection, &insertion, range_for(self, command->target));
}

static void
commit_words(TbInspectPage *self, const TbVocabulary *edited, const char *label,
             const GError *error)
{
    if (error != NULL) {
        tb_workbench_tell(self->workbench, "%s", error->message);
        return;
    }
    tb_document_commit(tb_workbench_get_document(self->workbench), edited, label, 0);
    tb_workbench_set_range(self->workbench, (TbSpan){0, 0});
    tb_inspection_audition(self->inspection, TB_ALL_FRAMES);
}

static void
split(TbInspectPage *self, const Command *command)
{
    g_autoptr(TbVocabulary) edited = tb_document_edit(tb_workbench_get_document(self->workbench));
    g_autoptr(GError) error = NULL;

    tb_vocabulary_split(edited, tb_workbench_get_position(self->workbench),
                        range_for(self, TARGET_SELECTION).first, &error);
    commit_words(self, edited, _("Split at Cursor"), error);
}

static void
join(TbInspectPage *self, const Command *command)
{
    g_autoptr(TbVocabulary) edited = tb_document_edit(tb_workbench_get_document(self->workbench));
    g_autoptr(GError) error = NULL;

    tb_vocabulary_join(edited, tb_workbench_get_position(self->workbench), &error);
    commit_words(self, edited, _("Join with Next"), error);
}

static const Command commands[] = {
    {"cut", cut, NEEDS_SPEECH | NEEDS_PIECE, TARGET_FOCUS, {TB_EDIT_DELETE}},
    {"copy", copy, NEEDS_SPEECH | NEEDS_PIECE},
    {"paste", paste, 0, TARGET_SELECTION},
    {"delete", edit, NEEDS_SPEECH | NEEDS_PIECE, TARGET_FOCUS, {TB_EDIT_DELETE}},
    {"keep", edit, NEEDS_SPEECH | NEEDS_SELECTION, TARGET_SELECTION, {TB_EDIT_KEEP}},
    {"split", split, NEEDS_SPEECH},
    {"join", join, NEEDS_SPEECH},
    {"reverse-bits", edit, NEEDS_SPEECH, TARGET_ALL, {TB_EDIT_REVERSE_BITS}},
    {"insert", edit, NEEDS_LPC, TARGET_SELECTION, {TB_EDIT_INSERT, 1}},
    {"force-voiced", edit, NEEDS_FRAMES, TARGET_FOCUS, {TB_EDIT_FORCE, TB_FRAME_VOICED}},
    {"force-unvoiced", edit, NEEDS_FRAMES, TARGET_FOCUS, {TB_EDIT_FORCE, TB_FRAME_UNVOICED}},
    {"force-silence", edit, NEEDS_FRAMES, TARGET_FOCUS, {TB_EDIT_FORCE, TB_FRAME_SILENCE}},
    {"force-repeat", edit, NEEDS_FRAMES, TARGET_FOCUS, {TB_EDIT_FORCE, TB_FRAME_REPEAT}},
    {"higher", edit, NEEDS_FRAMES, TARGET_FOCUS, {TB_EDIT_STEP, -1, TB_FIELD_PITCH}},
    {"lower", edit, NEEDS_FRAMES, TARGET_FOCUS, {TB_EDIT_STEP, 1, TB_FIELD_PITCH}},
    {"louder", edit, NEEDS_FRAMES, TARGET_FOCUS, {TB_EDIT_STEP, 1, TB_FIELD_ENERGY}},
    {"softer", edit, NEEDS_FRAMES, TARGET_FOCUS, {TB_EDIT_STEP, -1, TB_FIELD_ENERGY}},
    {"transpose", ask_amount, NEEDS_FRAMES, TARGET_WIDE, {TB_EDIT_TRANSPOSE, 2}},
    {"flatten", ask_amount, NEEDS_FRAMES, TARGET_WIDE, {TB_EDIT_FLATTEN, 0}},
    {"stretch", ask_amount, NEEDS_FRAMES, TARGET_WIDE, {TB_EDIT_STRETCH, 1.5}},
    {"gain", ask_amount, NEEDS_FRAMES, TARGET_WIDE, {TB_EDIT_GAIN, -3}},
    {"repair", edit, NEEDS_FRAMES, TARGET_ALL, {TB_EDIT_REPAIR}},
};

static void
on_command(GSimpleAction *action, GVariant *parameter, gpointer page)
{
    const Command *command = commands;

    while (!g_str_equal(command->name, g_action_get_name(G_ACTION(action))))
        command++;
    command->run(page, command);
}

static void
on_convert(GSimpleAction *action, GVariant *chip, gpointer data)
{
    TbInspectPage *self = data;
    TbEdit conversion = {TB_EDIT_CONVERT, g_variant_get_int32(chip)};

    tb_inspection_edit(self->inspection, &conversion, TB_ALL_FRAMES);
}

void
tb_inspect_page_update_edits(TbInspectPage *self)
{
    const TbEntry *entry = tb_workbench_get_entry(self->workbench);
    TbFrameRange selection = tb_inspection_get_selection(self->inspection);
    Needs met = 0;

    if (tb_inspection_get_subject(self->inspection) != NULL)
        met |= NEEDS_SPEECH;
    if (entry != NULL && entry->coding.codec == TB_CODEC_LPC)
        met |= NEEDS_LPC | NEEDS_PIECE;
    if (selection.first < selection.end)
        met |= NEEDS_SELECTION | NEEDS_PIECE;

    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
        tb_inspect_page_enable(self, commands[i].name,
                               entry != NULL && (commands[i].needs & ~met) == 0);
    tb_inspect_page_enable(self, "convert", (NEEDS_FRAMES & ~met) == 0);
}

void
tb_inspect_page_init_edits(TbInspectPage *self)
{
    GActionMap *actions = G_ACTION_MAP(self->actions);

    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
        g_action_map_add_action_entries(actions, &(GActionEntry){commands[i].name, on_command}, 1,
                                        self);
    g_action_map_add_action_entries(actions, &(GActionEntry){"convert", on_convert, "i"}, 1, self);
}
