/* A speech ROM being built. A layout asks for blocks, has them placed, and fills in its index. */
#pragma once

#include "core/rom/ti/layouts.h"

#define TB_NO_ENTRY G_MAXUINT

/* Some bytes of the index, followed at once by speech. Either part may be absent. */
typedef struct {
    gsize n_index_bytes;
    GBytes *speech; /* with its ending, or NULL */
    guint position; /* of the entry that speaks it, or TB_NO_ENTRY */
    gint64 wish;    /* the address that the speech should have, or TB_NO_ADDRESS */
    gsize offset;   /* once placed */
} TbBlock;

/* Things of which a message names the first few. */
typedef struct {
    GString *text;
    guint count;
} TbMentions;

struct TbBuilder {
    const TbTiLayout *layout;
    const TbVocabulary *vocabulary;
    TbChipId chip;
    gboolean is_rebuild; /* the vocabulary was read from an image of this layout */
    TbImage *image;
    guint8 *bytes; /* once placed: room for every block, even if they do not fit the chips */

    GPtrArray *blocks;
    guint *originals;
    const TbBlock **speakers; /* for each entry, the block with its speech, or NULL */
    const TbBlock **shared;   /* the same for each original, on behalf of its aliases */
    TbMentions converted, renamed, left_out, not_lpc;
    guint n_recased;
};

TbImage *tb_builder_run(const TbTiLayout *layout, const TbVocabulary *vocabulary,
                        const TbBuildOptions *options);

/* The first block added lies at the start of the image. */
TbBlock *tb_builder_add_index(TbBuilder *builder, gsize n_index_bytes);

/* A block with the speech of an entry; or with just a stop frame, for TB_NO_ENTRY. */
TbBlock *tb_builder_add_copy(TbBuilder *builder, gsize n_index_bytes, guint position);

/* The same, but without the speech when an alias has brought it already. */
TbBlock *tb_builder_add_entry(TbBuilder *builder, gsize n_index_bytes, guint position);

/* Gives each block its offset, and writes the speech. */
void tb_builder_place(TbBuilder *builder);

guint tb_builder_index_address(const TbBuilder *builder, const TbBlock *block);
guint tb_builder_speech_address(const TbBuilder *builder, const TbBlock *block);

/* These two gather entries for a warning. The first does nothing if the name stays the same. */
void tb_builder_note_name(TbBuilder *builder, guint position, const char *stored_name);
void tb_builder_leave_out(TbBuilder *builder, guint position);

void tb_mentions_add(TbMentions *mentions, const char *name);
void tb_mentions_add_change(TbMentions *mentions, const char *name, const char *new_name);
void tb_mentions_clear(TbMentions *mentions);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TbMentions, tb_mentions_clear)

/* The nearest name in printable ASCII. */
char *tb_ascii_name(const char *name);
