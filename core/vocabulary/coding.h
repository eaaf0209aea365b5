/* Everything that says how an entry's bytes are read, and how they were made. */
#pragma once

#include "core/audio/trim.h"
#include "core/cvsd/clip.h"
#include "core/lpc/encoder/encoder.h"

typedef enum {
    TB_CODEC_LPC,
    TB_CODEC_CVSD,
} TbCodec;

typedef struct {
    TbCodec codec;
    TbLpcFormat lpc;
    TbCvsdFormat cvsd;

    /* These matter only to an entry with a source recording. */
    TbEffort effort;
    TbTrim trim;
    TbLpcOptions lpc_options;
    TbCvsdOptions cvsd_options;
} TbCoding;

/* One table of settings, and where its struct lies in TbCoding. */
typedef struct {
    const TbSetting *settings;
    gsize offset;
    guint codecs;      /* bit n is set when it applies to TbCodec n */
    gboolean encoding; /* it changes the bytes made from a source, not how bytes sound */
} TbCodingGroup;

/* Ends with NULL settings. Two groups share a key only when it means the same in both. */
extern const TbCodingGroup tb_coding_groups[];
extern const TbChoice tb_codec_choices[];
extern const TbSetting tb_codec_settings[];
extern const TbSetting tb_effort_settings[];

/* The defaults of the window and the command line alike. */
TbCoding tb_coding_default(void);

/* Sets `key` in every group that has it. */
gboolean tb_coding_set(TbCoding *coding, const char *key, const char *text, GError **error);

/* Sets each key of a table of texts. `settings` may be NULL. */
gboolean tb_coding_set_all(TbCoding *coding, GHashTable *settings, GError **error);

/* Whether the setting has any effect on the codec. */
gboolean tb_codec_has_setting(TbCodec codec, const char *key);

typedef void (*TbCodingFunc)(const TbSetting *setting, gconstpointer values, gboolean is_default,
                             gpointer data);

/* Visits the settings of the coding's codec; those for encoding only when `with_encoding`. */
void tb_coding_foreach(const TbCoding *coding, gboolean with_encoding, TbCodingFunc func,
                       gpointer data);

/* Compares every setting of both codecs. */
gboolean tb_coding_equal(const TbCoding *a, const TbCoding *b);

/* "tms5220", or "cvsd" */
const char *tb_coding_name(const TbCoding *coding);
