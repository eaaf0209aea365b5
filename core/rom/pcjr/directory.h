/* What card ROMs, cartridges and DOS programs have in common: a descriptor, a word table for the
 * 8088, and a directory of what only Talkbench needs. core/hardware/bios/image.inc is the 8088's
 * view of the first two, and the manual gives the bytes. */
#pragma once

#include "core/hardware/pcjr/card.h"
#include "core/vocabulary/vocabulary.h"

#define TB_DIRECTORY_VERSION 1
#define TB_DESCRIPTOR_END 48
#define TB_RECORD_BYTES 6

/* Stored in images. */
typedef enum {
    TB_IMAGE_PCJR,
    TB_IMAGE_PS2,
    TB_IMAGE_CARTRIDGE,
    TB_IMAGE_DOS,
} TbImageKind;

typedef struct {
    guint offset;
    guint n_bytes;
} TbExtent;

typedef struct {
    TbImageKind kind;
    guint n_entries;
    guint table_offset;
    TbExtent pieces[TB_CARD_N_PAGES]; /* of the directory, in order */
} TbDescriptor;

typedef struct {
    TbExtent speech;
    guint rate; /* 0 for LPC, 1 to TB_CVSD_N_SPEEDS for a CVSD speed plus 1, or a CVSD divisor */
} TbWordRecord;

/* Whether the image has a descriptor, of any version, for this kind. */
gboolean tb_descriptor_probe(GBytes *image, TbImageKind kind);

void tb_descriptor_write(const TbDescriptor *descriptor, guint8 *image);
void tb_word_record_write(const TbWordRecord *record, guint8 *bytes);

/* Title, names, aliases and CVSD settings. */
GBytes *tb_directory_encode(const TbVocabulary *vocabulary);

/* Reads an image that has passed the probe. Its first byte has the address `base`. */
TbVocabulary *tb_directory_read(GBytes *image, guint base, GError **error);
