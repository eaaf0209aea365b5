/* A speech ROM being read. Damage does not stop the reading: it is noted as a fault. */
#pragma once

#include "core/rom/ti/known.h"
#include "core/rom/ti/label.h"
#include "core/rom/ti/layouts.h"

/* Pointers have 16 bits. */
#define TB_MAX_DUMP_BYTES 0x10000

struct TbDump {
    const TbTiLayout *layout;
    const TbKnownSet *known; /* or NULL */
    TbLabel *label;          /* or NULL */
    TbLpcFormat format;
    TbVocabulary *vocabulary; /* holds the image */
    const guint8 *bytes;
    gsize n_bytes;

    GPtrArray *faults;     /* translated sentences */
    gboolean is_cut_short; /* the index points into a part that the file lacks */
    guint8 *uses;          /* what each byte has been found to be */
    gsize n_bytes_parsed;
};

/* Parses an image that is least significant bit first. NULL when it has no layout of TI's. */
TbDump *tb_dump_parse(GBytes *image);
void tb_dump_free(TbDump *dump);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbDump, tb_dump_free)

/* Returns these bytes and notes that they hold no speech; NULL when they are not all there. */
const guint8 *tb_dump_claim(TbDump *dump, guint address, gsize n_bytes);

/* An entry for the speech at `address`. It is an empty slot if there is only a stop frame there, or
 * a fault. The caller appends it. */
TbEntry *tb_dump_read_entry(TbDump *dump, const char *name, guint address);

/* Whether the phrase at the start of `bytes` has a stop frame and then exactly this ending. Sets
 * its size with the ending. */
gboolean tb_phrase_has_ending(TbEnding ending, TbChipId chip, const guint8 *bytes, gsize n_bytes,
                              gsize *n_phrase_bytes);

void tb_dump_fault_in_index(TbDump *dump, guint address);
void tb_dump_fault_in_speech(TbDump *dump, const char *name, guint address);

/* "#1": the name of an entry that has none in the image. */
char *tb_number_name(guint position);
