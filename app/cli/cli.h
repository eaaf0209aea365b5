/* What the commands share: options, input, output and messages. cmd-list.c is a short example. */
#pragma once

#include "app/cli/command.h"
#include "core/formats/format.h"

#define TB_CLI_NAME "talkbench-cli"
#define TB_CLI_STANDARD_STREAM "-"

/* Groups of options. A command's own option hides a shared one of the same name. */
typedef enum {
    TB_CLI_CODING = 1 << 0,                   /* --chip, --speed: how bytes are read */
    TB_CLI_ENCODING = 1 << 1 | TB_CLI_CODING, /* --effort, --trim: how they are made */
    TB_CLI_READING = 1 << 2 | TB_CLI_CODING,  /* --input-format, --bit-order, --decimal */
    TB_CLI_INPUT = 1 << 3 | TB_CLI_READING,   /* there must be an argument */
    TB_CLI_WORD = 1 << 4,                     /* --word, --index */
    TB_CLI_OUTPUT = 1 << 5,                   /* -o */
    TB_CLI_NEEDS_OUTPUT = 1 << 6 | TB_CLI_OUTPUT,
    TB_CLI_FORMAT = 1 << 7 | TB_CLI_OUTPUT, /* --format, --msb-first, for tb_cli_save() */
    TB_CLI_DIGITAL = 1 << 8,                /* --digital */
} TbCliGroups;

static inline gboolean
tb_cli_groups_include(TbCliGroups groups, TbCliGroups group)
{
    return (groups & group) == group;
}

typedef struct {
    const char *arguments; /* "INPUT... -o OUT"; never translated */
    TbCliGroups groups;
    const GOptionEntry *options; /* the command's own, with untranslated help; may be NULL */
    const char *details;         /* untranslated, under the options; may be NULL */
    const char *examples;        /* one a line, each from the command's name on */
    const char *default_format;  /* of an output with no suffix; may be NULL */
} TbCliUsage;

/* One --word, or one --index with its range. */
typedef struct {
    char *name;
    guint first_index;
    guint last_index;
} TbCliPick;

typedef struct {
    const TbCommand *command;
    char **arguments; /* what is left after the options; never NULL */
    char *output;     /* or NULL */
    GArray *picks;    /* TbCliPick */
    TbReadOptions read;
    TbWriteOptions write;
    const TbJob *job; /* shows progress on a terminal */
} TbCli;

/* Reports wrong usage and returns NULL, or prints the help and exits. */
TbCli *tb_cli_parse(const TbCommand *command, const TbCliUsage *usage, int argc, char **argv);
void tb_cli_free(TbCli *cli);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbCli, tb_cli_free)

/* The defaults, with the settings that were given. */
TbCoding tb_cli_coding(const TbCli *cli);

/* Sets what the user has not. */
void tb_cli_default_setting(TbCli *cli, const char *key, const char *text);

/* Messages go to standard error. The first three return the exit status that goes with them. */
TbExit tb_cli_usage_error(const TbCli *cli, const char *format, ...) G_GNUC_PRINTF(2, 3);
TbExit tb_cli_conflict(const TbCli *cli, const char *option, const char *other_option);
TbExit tb_cli_fail(const GError *error);
void tb_cli_remark(const char *format, ...) G_GNUC_PRINTF(1, 2);
void tb_cli_print_remarks(const GPtrArray *remarks);

/* The rest report their own errors and remarks. NULL stands for TB_EXIT_FAILURE. */

TbVocabulary *tb_cli_open(const TbCli *cli);
TbVocabulary *tb_cli_open_paths(const TbCli *cli, const char *const *paths);

/* The positions (guint) of the chosen entries, in the order given; of all when none is chosen. */
GArray *tb_cli_pick_positions(const TbCli *cli, const TbVocabulary *vocabulary);

/* A vocabulary of those entries. */
TbVocabulary *tb_cli_pick(const TbCli *cli, const TbVocabulary *vocabulary);

/* Opens the arguments, and finds the one entry chosen or the only one there is. */
TbExit tb_cli_open_one(const TbCli *cli, TbVocabulary **vocabulary, guint *position);

/* Writes to -o in the format asked for: one file, or a folder with a file for each entry. */
TbExit tb_cli_save(const TbCli *cli, const TbVocabulary *vocabulary);

/* Writes these bytes to -o. */
TbExit tb_cli_write(const TbCli *cli, GBytes *contents);
