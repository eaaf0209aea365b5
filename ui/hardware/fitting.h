/* The open vocabulary as a ROM that a machine can run: its own image when that suits, else one
 * built from it, else one built from a single entry. */
#pragma once

#include "core/vocabulary/vocabulary.h"

typedef enum {
    TB_MACHINE_PCJR,
    TB_MACHINE_PS2,
    TB_MACHINE_SPEAK_AND_SPELL,
    TB_MACHINE_CAPTURE,
    TB_N_MACHINES,
} TbMachine;

typedef enum {
    TB_IMAGE_OWN,
    TB_IMAGE_BUILT,
    TB_IMAGE_ONE_ENTRY,
} TbImageSource;

typedef struct {
    TbMachine machine;
    TbVocabulary *vocabulary;
    guint position; /* of the entry that matters most; there may be none there */

    GBytes *image;
    TbImageSource source;
    guint32 origin;
    TbChipId chip;
    gint64 *places; /* by position: the entry's index or address in the image, or TB_NO_ADDRESS */
} TbFitting;

TbFitting *tb_fitting_new(TbMachine machine, const TbVocabulary *vocabulary, guint position);
void tb_fitting_free(TbFitting *fitting);

/* Fills in the image and what follows it. For a worker thread. */
gboolean tb_fitting_make(TbFitting *fitting, const TbJob *job, GError **error);

/* NULL and TB_NO_ADDRESS when there is no entry at `position`. */
const TbEntry *tb_fitting_get_entry(const TbFitting *fitting);
gint64 tb_fitting_get_place(const TbFitting *fitting);
