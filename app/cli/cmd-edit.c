#include "app/cli/cli.h"
#include "core/base/error.h"
#include "core/lpc/edit/values.h"
#include "core/vocabulary/arrange.h"
#include "core/vocabulary/edit/edit.h"
#include "core/vocabulary/edit/split.h"

#include <glib/gi18n.h>

typedef struct Operation Operation;

/* One option of the command line, with its argument understood. */
typedef struct {
    const Operation *operation;
    char *text;
    TbEdit edit;
    TbFrameRange range;
    guint number;
} Step;

typedef struct {
    TbVocabulary *vocabulary;
    GArray *positions; /* of the chosen entries, ascending */
    TbFrameRange range;
    TbEntry *copied;
} Session;

struct Operation {
    const char *option;
    const char *argument; /* NULL when it takes none */
    const char *help;     /* NULL for that of the edit's amount */
    gboolean (*parse)(Step *step, GError **error);
    gboolean (*apply)(Session *session, const Step *step, GError **error);
    TbEditKind kind;
    gboolean needs_choice; /* it makes no sense for every entry at once */
};

static GArray *steps; /* GOption gives its callbacks no data of the command's own */

static gboolean
refuse(const Step *step, GError **error)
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
parse_number(Step *step, GError **error)
{
    return parse_count(step->text, 1, &step->number) || refuse(step, error);
}

static gboolean
parse_range(Step *step, GError **error)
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
parse_amount(Step *step, GError **error)
{
    return tb_setting_parse(tb_edit_amount_setting(step->edit.kind), &step->edit, step->text,
                            error);
}

static gboolean
parse_assignment(Step *step, GError **error)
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
parse_kind(Step *step, GError **error)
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
parse_chip(Step *step, GError **error)
{
    TbLpcFormat format = {0};

    if (!tb_setting_parse(tb_setting_find(tb_lpc_format_settings, "chip"), &format, step->text,
                          error))
        return FALSE;
    step->edit.amount = format.chip;
    return TRUE;
}

static guint
position_at(const Session *session, guint choice)
{
    return g_array_index(session->positions, guint, choice);
}

static TbEntry *
entry_at(const Session *session, guint choice)
{
    return tb_vocabulary_get(session->vocabulary, position_at(session, choice));
}

static void
choose_only(Session *session, guint position)
{
    g_array_set_size(session->positions, 0);
    g_array_append_val(session->positions, position);
    session->range = TB_ALL_FRAMES;
}

static gboolean
choose_range(Session *session, const Step *step, GError **error)
{
    session->range = step->range;
    return TRUE;
}

static gboolean
choose_word(Session *session, const Step *step, GError **error)
{
    guint position;

    if (!tb_vocabulary_find_name(session->vocabulary, step->text, &position)) {
        g_set_error(error, TB_ERROR, TB_ERROR_NOT_FOUND, _("There is no entry named “%s”"),
                    step->text);
        return FALSE;
    }
    choose_only(session, position);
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
edit_speech(Session *session, const Step *step, GError **error)
{
    /* Edits start from the entries as they were, or aliases would get theirs twice. */
    g_autoptr(TbVocabulary) before = tb_vocabulary_copy(session->vocabulary);
    TbEdit edit = step->edit;
    TbFrameRange range = session->range;

    edit.other = session->copied;
    for (guint i = 0; i < session->positions->len; i++) {
        const TbEntry *entry = tb_vocabulary_get(before, position_at(session, i));

        /* An edit of frames passes over the CVSD clips of a mixed vocabulary. */
        if (session->positions->len > 1 && entry->coding.codec != TB_CODEC_LPC &&
            edit.kind >= TB_EDIT_SET)
            continue;

        range = session->range;
        if (!check_edit(entry, &edit, range, error))
            return FALSE;
        if (edit.kind == TB_EDIT_PASTE)
            range.end = range.first;

        TbEntry *edited = tb_entry_edit(entry, &edit, &range, error);
        if (edited == NULL)
            return FALSE;
        tb_vocabulary_replace(session->vocabulary, position_at(session, i), edited);
    }
    if (session->positions->len == 1 &&
        (session->range.first > 0 || session->range.end < G_MAXUINT))
        session->range = range;
    return TRUE;
}

static gboolean
copy_speech(Session *session, const Step *step, GError **error)
{
    if (!check_edit(entry_at(session, 0), &step->edit, session->range, error))
        return FALSE;
    g_clear_object(&session->copied);
    session->copied = tb_entry_excerpt(entry_at(session, 0), session->range);
    return TRUE;
}

static gboolean
paste_speech(Session *session, const Step *step, GError **error)
{
    if (session->copied == NULL) {
        g_set_error_literal(error, TB_ERROR, TB_ERROR_NOT_FOUND, _("There is nothing to paste"));
        return FALSE;
    }
    return edit_speech(session, step, error);
}

static gboolean
split_entry(Session *session, const Step *step, GError **error)
{
    return tb_vocabulary_split(session->vocabulary, position_at(session, 0), step->number - 1,
                               error);
}

static gboolean
join_entries(Session *session, const Step *step, GError **error)
{
    return tb_vocabulary_join(session->vocabulary, position_at(session, 0), error);
}

static gboolean
set_text(Session *session, const char *text, void (*set)(TbEntry *, const char *))
{
    TbEntry *entry = tb_entry_copy(entry_at(session, 0));

    set(entry, text);
    tb_vocabulary_replace(session->vocabulary, position_at(session, 0), entry);
    return TRUE;
}

static gboolean
rename_entry(Session *session, const Step *step, GError **error)
{
    return set_text(session, step->text, tb_entry_set_name);
}

static gboolean
annotate_entry(Session *session, const Step *step, GError **error)
{
    return set_text(session, step->text, tb_entry_set_note);
}

static gboolean
move_entry(Session *session, const Step *step, GError **error)
{
    guint target = MIN(step->number, tb_vocabulary_count(session->vocabulary)) - 1;

    tb_vocabulary_move(session->vocabulary, session->positions,
                       target + (target > position_at(session, 0) ? 1 : 0));
    choose_only(session, target);
    return TRUE;
}

static gboolean
duplicate_entry(Session *session, const Step *step, GError **error)
{
    guint count = tb_vocabulary_count(session->vocabulary);

    tb_vocabulary_append(session->vocabulary, tb_entry_duplicate(entry_at(session, 0)));
    choose_only(session, count);
    return tb_vocabulary_check_count(count + 1, error);
}

static gboolean
alias_entry(Session *session, const Step *step, GError **error)
{
    tb_vocabulary_add_alias(session->vocabulary, position_at(session, 0), step->text);
    return tb_vocabulary_check_count(tb_vocabulary_count(session->vocabulary), error);
}

static gboolean
empty_entries(Session *session, const Step *step, GError **error)
{
    tb_vocabulary_empty_slots(session->vocabulary, session->positions);
    return TRUE;
}

static gboolean
remove_entries(Session *session, const Step *step, GError **error)
{
    tb_vocabulary_remove(session->vocabulary, session->positions);
    g_array_set_size(session->positions, 0);
    return TRUE;
}

static const Operation operations[] = {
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
    {"then", "NAME", N_("Go on with the entry of this name"), NULL, choose_word},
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
    {"empty-slot", NULL, N_("Leave empty slots in place of the entries"), NULL, empty_entries},
    {"delete", NULL, N_("Delete the entries"), NULL, remove_entries},
};

static gboolean
on_operation(const char *option, const char *value, gpointer data, GError **error)
{
    const Operation *operation = operations;

    while (!g_str_equal(operation->option, option + strlen("--")))
        operation++;

    Step step = {operation, g_strdup(value), {operation->kind}};
    gboolean is_valid = operation->parse == NULL || operation->parse(&step, error);
    g_array_append_val(steps, step);
    return is_valid;
}

static void
clear_step(gpointer step)
{
    g_free(((Step *)step)->text);
}

static GOptionEntry *
options_new(void)
{
    GOptionEntry *options = g_new0(GOptionEntry, G_N_ELEMENTS(operations) + 1);

    for (gsize i = 0; i < G_N_ELEMENTS(operations); i++) {
        const Operation *operation = &operations[i];

        options[i] = (GOptionEntry){
            .long_name = operation->option,
            .flags = operation->argument != NULL ? G_OPTION_FLAG_FILENAME : G_OPTION_FLAG_NO_ARG,
            .arg = G_OPTION_ARG_CALLBACK,
            .arg_data = on_operation,
            .description = operation->help != NULL ? operation->help
                                                   : tb_edit_amount_setting(operation->kind)->help,
            .arg_description = operation->argument,
        };
    }
    return options;
}

static GArray *
sort_uniquely(const GArray *positions, guint n_entries)
{
    GArray *sorted = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autofree gboolean *is_chosen = g_new0(gboolean, n_entries);

    for (guint i = 0; i < positions->len; i++)
        is_chosen[g_array_index(positions, guint, i)] = TRUE;
    for (guint position = 0; position < n_entries; position++) {
        if (is_chosen[position])
            g_array_append_val(sorted, position);
    }
    return sorted;
}

static TbExit
run_steps(const TbCli *cli, Session *session)
{
    gboolean has_chosen = cli->picks->len > 0;

    for (guint i = 0; i < steps->len; i++) {
        const Step *step = &g_array_index(steps, Step, i);
        const Operation *operation = step->operation;
        gboolean destroys = operation->apply == remove_entries || operation->apply == empty_entries;
        g_autoptr(GError) error = NULL;

        if ((operation->needs_choice && session->positions->len != 1) || (destroys && !has_chosen))
            return tb_cli_usage_error(cli, _("Choose an entry for --%s with --word or --index"),
                                      operation->option);
        if (!operation->apply(session, step, &error))
            return tb_cli_fail(error);
        has_chosen |= operation->apply == choose_word;
    }
    return tb_cli_save(cli, session->vocabulary);
}

static TbExit
run(int argc, char **argv)
{
    g_autofree GOptionEntry *options = options_new();
    const TbCliUsage usage = {
        .arguments = "INPUT... [--word NAME | --index N] [--frames A-B] OPERATION... -o OUT",
        .groups = TB_CLI_INPUT | TB_CLI_WORD | TB_CLI_NEEDS_OUTPUT | TB_CLI_FORMAT,
        .options = options,
        .details = N_("Operations run in the order given, on every frame of every entry unless "
                      "some are chosen. The whole vocabulary is written."),
        .examples =
            "edit hello.lpc --frames 4-12 --transpose 3 --stretch 1.5 -o sung.lpc\n"
            "edit words.talkbench --repair -o words.talkbench\n"
            "edit builtin --word danger --frames 1-8 --copy --then time --paste -o a.talkbench\n"
            "edit take.cvsd --bytes 900-4500 --keep -o word.cvsd",
    };
    g_autoptr(GArray) parsed_steps = g_array_new(FALSE, FALSE, sizeof(Step));

    g_array_set_clear_func(parsed_steps, clear_step);
    steps = parsed_steps;

    g_autoptr(TbCli) cli = tb_cli_parse(&tb_edit_command, &usage, argc, argv);
    if (cli == NULL)
        return TB_EXIT_USAGE;
    if (parsed_steps->len == 0)
        return tb_cli_usage_error(cli, _("Name at least one operation"));

    g_autoptr(TbVocabulary) vocabulary = tb_cli_open(cli);
    g_autoptr(GArray) picked = vocabulary != NULL ? tb_cli_pick_positions(cli, vocabulary) : NULL;
    if (picked == NULL)
        return TB_EXIT_FAILURE;

    g_autoptr(GArray) positions = sort_uniquely(picked, tb_vocabulary_count(vocabulary));
    g_autoptr(TbVocabulary) edited = tb_vocabulary_copy(vocabulary);
    Session session = {edited, positions, TB_ALL_FRAMES};
    TbExit status = run_steps(cli, &session);

    g_clear_object(&session.copied);
    return status;
}

const TbCommand tb_edit_command = {"edit", N_("Edit frames, bytes and entries"), run};
