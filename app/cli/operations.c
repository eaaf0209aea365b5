#include "app/cli/operations.h"

#include "core/base/error.h"
#include "core/lpc/edit/values.h"
#include "core/vocabulary/arrange.h"
#include "core/vocabulary/edit/split.h"

#include <glib/gi18n.h>

static gboolean
refuse(const TbCliStep *step, GError **error)
{
    g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, _("--%s takes %s, not “%s”"),
                step->operation->option, step->operation->argument, step->text);
    return FALSE;
}

static gboolean
parse_count(const char *text, guint least, guint *count)
{
    guint64 number = 0;
    gboolean is_valid = g_ascii_string_to_unsigned(text, 10, least, G_MAXINT, &number, NULL);

    *count = number;
    return is_valid;
}

static gboolean
parse_number(TbCliStep *step, GError **error)
{
    return parse_count(step->text, 1, &step->number) || refuse(step, error);
}

static gboolean
parse_range(TbCliStep *step, GError **error)
{
    g_auto(GStrv) ends = g_strsplit(step->text, "-", 2);
    TbFrameRange *range = &step->range;

    if (ends[0] == NULL || !parse_count(ends[0], 1, &range->first))
        return refuse(step, error);
    range->end = ends[1] == NULL ? range->first : G_MAXUINT;
    if (ends[1] != NULL && ends[1][0] != '\0' && !parse_count(ends[1], range->first, &range->end))
        return refuse(step, error);
    range->first--;
    return TRUE;
}

static gboolean
parse_amount(TbCliStep *step, GError **error)
{
    return tb_setting_parse(tb_edit_amount_setting(step->edit.kind), &step->edit, step->text,
                            error);
}

static gboolean
parse_assignment(TbCliStep *step, GError **error)
{
    g_auto(GStrv) sides = g_strsplit(step->text, "=", 2);

    if (g_strv_length(sides) != 2 || !parse_count(sides[1], 0, &step->number))
        return refuse(step, error);
    step->edit.amount = step->number;
    for (step->edit.field = 0; step->edit.field < TB_N_FIELDS; step->edit.field++) {
        if (g_ascii_strcasecmp(sides[0], tb_field_name(step->edit.field)) == 0)
            return TRUE;
    }
    return refuse(step, error);
}

static gboolean
parse_kind(TbCliStep *step, GError **error)
{
    static const TbFrameKind kinds[] = {TB_FRAME_SILENCE, TB_FRAME_REPEAT, TB_FRAME_UNVOICED,
                                        TB_FRAME_VOICED};

    for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++) {
        step->edit.amount = kinds[i];
        if (g_str_equal(step->text, tb_frame_kind_name(kinds[i])))
            return TRUE;
    }
    return refuse(step, error);
}

static gboolean
parse_chip(TbCliStep *step, GError **error)
{
    TbLpcFormat format = {0};

    if (!tb_setting_parse(tb_setting_find(tb_lpc_format_settings, "chip"), &format, step->text,
                          error))
        return FALSE;
    step->edit.amount = format.chip;
    return TRUE;
}

static guint
position_at(const TbCliEditing *editing, guint choice)
{
    return g_array_index(editing->positions, guint, choice);
}

static TbEntry *
entry_at(const TbCliEditing *editing, guint choice)
{
    return tb_vocabulary_get(editing->vocabulary, position_at(editing, choice));
}

static void
choose_only(TbCliEditing *editing, guint position)
{
    g_array_set_size(editing->positions, 0);
    g_array_append_val(editing->positions, position);
    editing->range = TB_ALL_FRAMES;
}

static gboolean
choose_range(TbCliEditing *editing, const TbCliStep *step, GError **error)
{
    editing->range = step->range;
    return TRUE;
}

static gboolean
choose_word(TbCliEditing *editing, const TbCliStep *step, GError **error)
{
    guint position;

    if (!tb_vocabulary_find_name(editing->vocabulary, step->text, &position)) {
        g_set_error(error, TB_ERROR, TB_ERROR_NOT_FOUND, _("There is no entry named “%s”"),
                    step->text);
        return FALSE;
    }
    choose_only(editing, position);
    return TRUE;
}

/* The window clamps a selection, but a typed number that is too large is a mistake. */
static gboolean
check_edit(const TbEntry *entry, const TbEdit *edit, TbFrameRange range, GError **error)
{
    gboolean adds = edit->kind == TB_EDIT_INSERT || edit->kind == TB_EDIT_PASTE;
    guint n_pieces = tb_entry_count_pieces(entry);
    guint highest = tb_field_max_index(entry->coding.lpc.chip, edit->field);

    if (range.first > 0 && range.first >= n_pieces + (adds ? 1 : 0)) {
        g_set_error(error, TB_ERROR, TB_ERROR_BAD_VALUE,
                    _("The range starts at %u, but “%s” ends at %u"), range.first + 1, entry->name,
                    n_pieces);
        return FALSE;
    }
    if (edit->kind == TB_EDIT_SET && edit->amount > highest) {
        g_set_error(error, TB_ERROR, TB_ERROR_BAD_VALUE, _("The index of %s runs from 0 to %u"),
                    tb_field_name(edit->field), highest);
        return FALSE;
    }
    return TRUE;
}

static gboolean
edit_speech(TbCliEditing *editing, const TbCliStep *step, GError **error)
{
    /* Edits start from the entries as they were, or aliases would get theirs twice. */
    g_autoptr(TbVocabulary) before = tb_vocabulary_copy(editing->vocabulary);
    TbEdit edit = step->edit;
    TbFrameRange range = editing->range;

    edit.other = editing->copied;
    for (guint i = 0; i < editing->positions->len; i++) {
        const TbEntry *entry = tb_vocabulary_get(before, position_at(editing, i));

        /* An edit of frames passes over the CVSD clips of a mixed vocabulary. */
        if (editing->positions->len > 1 && entry->coding.codec != TB_CODEC_LPC &&
            edit.kind >= TB_EDIT_SET)
            continue;

        range = editing->range;
        if (!check_edit(entry, &edit, range, error))
            return FALSE;
        if (edit.kind == TB_EDIT_PASTE)
            range.end = range.first;

        TbEntry *edited = tb_entry_edit(entry, &edit, &range, error);
        if (edited == NULL)
            return FALSE;
        tb_vocabulary_replace(editing->vocabulary, position_at(editing, i), edited);
    }
    if (editing->positions->len == 1 &&
        (editing->range.first > 0 || editing->range.end < G_MAXUINT))
        editing->range = range;
    return TRUE;
}

static gboolean
copy_speech(TbCliEditing *editing, const TbCliStep *step, GError **error)
{
    if (!check_edit(entry_at(editing, 0), &step->edit, editing->range, error))
        return FALSE;
    g_clear_object(&editing->copied);
    editing->copied = tb_entry_excerpt(entry_at(editing, 0), editing->range);
    return TRUE;
}

static gboolean
paste_speech(TbCliEditing *editing, const TbCliStep *step, GError **error)
{
    if (editing->copied == NULL) {
        g_set_error_literal(error, TB_ERROR, TB_ERROR_NOT_FOUND, _("There is nothing to paste"));
        return FALSE;
    }
    return edit_speech(editing, step, error);
}

static gboolean
split_entry(TbCliEditing *editing, const TbCliStep *step, GError **error)
{
    return tb_vocabulary_split(editing->vocabulary, position_at(editing, 0), step->number - 1,
                               error);
}

static gboolean
join_entries(TbCliEditing *editing, const TbCliStep *step, GError **error)
{
    return tb_vocabulary_join(editing->vocabulary, position_at(editing, 0), error);
}

static gboolean
set_text(TbCliEditing *editing, const char *text, void (*set)(TbEntry *, const char *))
{
    TbEntry *entry = tb_entry_copy(entry_at(editing, 0));

    set(entry, text);
    tb_vocabulary_replace(editing->vocabulary, position_at(editing, 0), entry);
    return TRUE;
}

static gboolean
rename_entry(TbCliEditing *editing, const TbCliStep *step, GError **error)
{
    return set_text(editing, step->text, tb_entry_set_name);
}

static gboolean
annotate_entry(TbCliEditing *editing, const TbCliStep *step, GError **error)
{
    return set_text(editing, step->text, tb_entry_set_note);
}

static gboolean
move_entry(TbCliEditing *editing, const TbCliStep *step, GError **error)
{
    guint target = MIN(step->number, tb_vocabulary_count(editing->vocabulary)) - 1;

    tb_vocabulary_move(editing->vocabulary, editing->positions,
                       target + (target > position_at(editing, 0) ? 1 : 0));
    choose_only(editing, target);
    return TRUE;
}

static gboolean
duplicate_entry(TbCliEditing *editing, const TbCliStep *step, GError **error)
{
    guint count = tb_vocabulary_count(editing->vocabulary);

    tb_vocabulary_append(editing->vocabulary, tb_entry_duplicate(entry_at(editing, 0)));
    choose_only(editing, count);
    return tb_vocabulary_check_count(count + 1, error);
}

static gboolean
alias_entry(TbCliEditing *editing, const TbCliStep *step, GError **error)
{
    tb_vocabulary_add_alias(editing->vocabulary, position_at(editing, 0), step->text);
    return tb_vocabulary_check_count(tb_vocabulary_count(editing->vocabulary), error);
}

static gboolean
empty_entries(TbCliEditing *editing, const TbCliStep *step, GError **error)
{
    tb_vocabulary_empty_slots(editing->vocabulary, editing->positions);
    return TRUE;
}

static gboolean
remove_entries(TbCliEditing *editing, const TbCliStep *step, GError **error)
{
    tb_vocabulary_remove(editing->vocabulary, editing->positions);
    g_array_set_size(editing->positions, 0);
    return TRUE;
}

const TbCliOperation tb_cli_operations[] = {
    {"frames", "A-B", N_("Choose frames, counting from 1"), parse_range, choose_range},
    {"bytes", "A-B", N_("Choose bytes of CVSD, counting from 1"), parse_range, choose_range},
    {"set", "FIELD=INDEX", N_("Set rate, energy, repeat, pitch or k1 to k10"), parse_assignment,
     edit_speech, TB_EDIT_SET},
    {"force", "KIND", N_("Make frames voiced, unvoiced, silence or repeat"), parse_kind,
     edit_speech, TB_EDIT_FORCE},
    {"transpose", "N", NULL, parse_amount, edit_speech, TB_EDIT_TRANSPOSE},
    {"flatten", "N", NULL, parse_amount, edit_speech, TB_EDIT_FLATTEN},
    {"stretch", "N", NULL, parse_amount, edit_speech, TB_EDIT_STRETCH},
    {"amplify", "N", NULL, parse_amount, edit_speech, TB_EDIT_GAIN},
    {"insert", "N", NULL, parse_amount, edit_speech, TB_EDIT_INSERT},
    {"cut", NULL, N_("Delete the range"), NULL, edit_speech, TB_EDIT_DELETE},
    {"keep", NULL, N_("Delete all but the range"), NULL, edit_speech, TB_EDIT_KEEP},
    {"copy", NULL, N_("Copy the range"), NULL, copy_speech, .needs_choice = TRUE},
    {"then", "NAME", N_("Go on with the entry of this name"), NULL, choose_word, .chooses = TRUE},
    {"paste", NULL, N_("Paste before the range"), NULL, paste_speech, TB_EDIT_PASTE},
    {"repair", NULL, N_("Remove clipping and wrapping, and add a missing stop frame"), NULL,
     edit_speech, TB_EDIT_REPAIR},
    {"convert-to", "CHIP", N_("Convert the frames to another chip’s tables"), parse_chip,
     edit_speech, TB_EDIT_CONVERT},
    {"reverse-bits", NULL, N_("Reverse the bits of each byte"), NULL, edit_speech,
     TB_EDIT_REVERSE_BITS},
    {"split", "N", N_("Start a new entry at this frame or byte"), parse_number, split_entry,
     .needs_choice = TRUE},
    {"join", NULL, N_("Join the next entry to this one"), NULL, join_entries, .needs_choice = TRUE},
    {"rename", "NAME", N_("Rename the entry"), NULL, rename_entry, .needs_choice = TRUE},
    {"note", "TEXT", N_("Set the entry’s note"), NULL, annotate_entry, .needs_choice = TRUE},
    {"move", "N", N_("Move the entry to this index"), parse_number, move_entry,
     .needs_choice = TRUE},
    {"duplicate", NULL, N_("Add a copy at the end, and go on with that"), NULL, duplicate_entry,
     .needs_choice = TRUE},
    {"alias", "NAME", N_("Add an entry that shares this one’s speech"), NULL, alias_entry,
     .needs_choice = TRUE},
    {"empty-slot", NULL, N_("Leave empty slots in place of the entries"), NULL, empty_entries,
     .destroys = TRUE},
    {"delete", NULL, N_("Delete the entries"), NULL, remove_entries, .destroys = TRUE},
};

const gsize tb_cli_n_operations = G_N_ELEMENTS(tb_cli_operations);
