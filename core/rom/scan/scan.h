/* Finds speech in an image whose layout is unknown. */
#pragma once

#include "core/base/bytes.h"
#include "core/base/limits.h"
#include "core/vocabulary/vocabulary.h"

#define TB_MAX_SCAN_BYTES (8 * TB_MEBIBYTE)

/* All zeros leave everything to be judged. */
typedef struct {
    const TbChipId *chip;
    TbBitOrder bit_order;
    guint base; /* the address of the first byte */
} TbScanOptions;

typedef struct {
    double evidence_bits; /* that it is speech; a clear word has 60 or more */
    gboolean has_pointer; /* the image holds its address */
} TbCandidate;

typedef struct {
    /* The image, a remark on what was judged, and an entry for each candidate, in address order
     * and named by its address. */
    TbVocabulary *vocabulary;
    TbCandidate *candidates; /* by position */
    TbChipId chip;
    TbBitOrder bit_order; /* of the bytes that were given */
} TbScan;

/* An image with no speech gives no candidates, and is no error. */
TbScan *tb_scan(GBytes *image, const TbScanOptions *options, const TbJob *job, GError **error);
void tb_scan_free(TbScan *scan);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbScan, tb_scan_free)

/* The positions of the candidates, the most convincing first. */
guint *tb_scan_rank(const TbScan *scan);

/* Fails with TB_ERROR_UNRECOGNISED when there are no candidates. */
gboolean tb_scan_check_found(const TbScan *scan, GError **error);

/* The candidates alone, or that error. */
TbVocabulary *tb_scan_read(GBytes *image, const TbScanOptions *options, const TbJob *job,
                           GError **error);
