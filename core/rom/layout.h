/* The interface that every ROM layout implements. */
#pragma once

#include "core/base/bytes.h"
#include "core/vocabulary/vocabulary.h"

typedef enum {
    TB_REGION_CODE,  /* a BIOS or a player */
    TB_REGION_INDEX, /* headers, pointers, names and checksums */
    TB_REGION_SPEECH,
    TB_REGION_FREE,
} TbRegionKind;

typedef struct {
    TbRegionKind kind;
    gsize offset;
    gsize n_bytes;
    guint position; /* of the first entry that speaks it, for TB_REGION_SPEECH */
} TbRegion;

/* A vocabulary laid out for one target, or the reasons why it cannot be. */
typedef struct {
    GBytes *bytes;      /* least significant bit first; NULL when there are problems */
    GArray *regions;    /* TbRegion, in address order; given as far as they fit, problems or not */
    GArray *offsets;    /* gint64 for each entry: where its speech starts, or TB_NO_ADDRESS */
    guint base;         /* the address of the first byte */
    gsize page_bytes;   /* of one page or chip */
    gsize speech_bytes; /* that the entries need */
    gsize capacity_bytes; /* that the target has for speech, given this index */
    gsize excess_bytes;   /* to be saved before it fits */
    GPtrArray *problems;  /* translated sentences that prevent the export */
    GPtrArray *warnings;  /* translated sentences that do not */
} TbImage;

TbImage *tb_image_new(void);
void tb_image_free(TbImage *image);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbImage, tb_image_free)

void tb_image_add_region(TbImage *image, TbRegionKind kind, gsize offset, gsize n_bytes,
                         guint position);
void tb_image_add_problem(TbImage *image, const char *format, ...) G_GNUC_PRINTF(2, 3);
void tb_image_add_warning(TbImage *image, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* What `verify` found, one check a line. */
typedef struct {
    GPtrArray *lines;  /* translated, each with its outcome in front */
    GPtrArray *passes; /* the same sentences alone, by outcome */
    GPtrArray *failures;
    guint n_failures;
} TbReport;

TbReport *tb_report_new(void);
void tb_report_free(TbReport *report);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbReport, tb_report_free)

void tb_report_add(TbReport *report, gboolean passed, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Either may be NULL. */
typedef struct {
    const char *file_suffix; /* of the output, with its dot, where that picks a container */
    const char *chip;        /* a relative of the usual synthesizer, for a TI speech ROM */
} TbBuildOptions;

typedef struct {
    const char *name;   /* for --target, and stored in projects */
    const char *title;  /* untranslated */
    const char *suffix; /* the usual one, with its dot */
    gboolean is_serial; /* a TI speech ROM, which may be dumped in either bit order */

    gboolean (*probe)(GBytes *image);
    TbVocabulary *(*read)(GBytes *image, const TbJob *job, GError **error);

    /* Always returns an image, which may hold only problems. Quick enough to follow edits. */
    TbImage *(*write)(const TbVocabulary *vocabulary, const TbBuildOptions *options);

    /* Checks the image and speaks each entry over the modelled hardware. A failed check goes into
     * the report; FALSE means only that the job was cancelled. */
    gboolean (*verify)(GBytes *image, TbReport *report, const TbJob *job, GError **error);
} TbRomLayout;

/* Each list ends with NULL. */
extern const TbRomLayout *const tb_ti_layouts[];
extern const TbRomLayout *const tb_pcjr_layouts[];
