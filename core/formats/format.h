/* The interface that every file format implements. */
#pragma once

#include "core/base/bytes.h"
#include "core/lpc/render.h"
#include "core/vocabulary/vocabulary.h"

typedef struct {
    const char *path; /* NULL for the clipboard */
    GBytes *bytes;
    const char *text; /* as tb_text_decode() gives it; NULL when the bytes are not text */
} TbInput;

/* All zeros are the defaults. */
typedef struct {
    const char *format;   /* a TbFormat's name, to skip recognition */
    GHashTable *settings; /* what the user chose over any guess, for tb_coding_set_all() */
    TbBitOrder bit_order;
    gboolean decimal; /* bare numbers in a list are decimal */
    const TbJob *job;
    const TbCoding *sound_coding; /* for what has to be encoded, under the settings; may be NULL */
} TbReadOptions;

/* All zeros are the defaults. */
typedef struct {
    const char *format; /* a TbFormat's name; otherwise the suffix decides */
    TbBitOrder bit_order;
    TbLpcOutput output;
    GPtrArray *remarks; /* if given, takes translated sentences on what was converted or left out */
    const TbJob *job;
    gboolean plain_file_names; /* in a folder, leave out the indexes if the names all differ */
} TbWriteOptions;

typedef enum {
    TB_MATCH_NONE,
    TB_MATCH_SUFFIX, /* only the file's name speaks for it */
    TB_MATCH_LIKELY,
    TB_MATCH_CERTAIN,
} TbMatch;

typedef struct {
    const char *name;     /* for --format */
    const char *title;    /* untranslated */
    const char *suffixes; /* with their dots, parted by spaces; the usual one first */
    gboolean holds_one_entry;

    /* The first two are NULL when the format is only written, and the last when it is only read.
     * Errors name the place and the cause; the caller adds the file. */
    TbMatch (*probe)(const TbInput *input);
    TbVocabulary *(*read)(const TbInput *input, const TbReadOptions *options, GError **error);
    GBytes *(*write)(const TbVocabulary *vocabulary, const char *path,
                     const TbWriteOptions *options, GError **error);

    gboolean joins_entries; /* it holds one entry, and makes one of several */
} TbFormat;

/* The text of a setting that the user chose, or NULL. */
const char *tb_read_options_get(const TbReadOptions *options, const char *key);

/* How to encode sound and text that the input holds. */
gboolean tb_read_options_get_coding(const TbReadOptions *options, TbCoding *coding, GError **error);

void tb_write_options_remark(const TbWriteOptions *options, const char *format, ...)
    G_GNUC_PRINTF(2, 3);

/* A name for what the input holds: the stem of its file. */
char *tb_input_name(const TbInput *input);

/* Whether it is text that a person could have written, not bytes that happen to decode. */
gboolean tb_input_is_plain_text(const TbInput *input);

/* Each list ends with NULL. */
extern const TbFormat *const tb_text_formats[];
extern const TbFormat *const tb_table_formats[];
extern const TbFormat *const tb_cvsd_formats[];
extern const TbFormat *const tb_word_map_formats[];

/* For the reader of a text form, which a user may ask to read anything. */
gboolean tb_input_check_text(const TbInput *input, GError **error);

/* Sets the error for text in which no reader finds speech. */
void tb_input_refuse_text(GError **error);

/* For the writer of a form that cannot hold CVSD. An empty slot passes. */
gboolean tb_entry_check_lpc(const TbEntry *entry, GError **error);
