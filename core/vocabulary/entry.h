/* One word of a vocabulary.
 *
 * An entry never changes once it is in a vocabulary: an edit is a copy put in its place. So undo
 * keeps old entries, and worker threads read entries without locks. */
#pragma once

#include "core/vocabulary/coding.h"

#define TB_NO_ADDRESS (-1)

#define TB_TYPE_ENTRY (tb_entry_get_type())
G_DECLARE_FINAL_TYPE(TbEntry, tb_entry, TB, ENTRY, GObject)

/* Strings are UTF-8, owned by the entry and never NULL. */
struct _TbEntry {
    GObject parent_instance;

    guint id;          /* the same in every edited copy; not stored */
    guint alias_group; /* entries with the same value, other than 0, share their speech */
    char *name;
    char *note;
    GHashTable *tags; /* what only some layouts need, such as a spelling; NULL when none */

    /* The speech. Set the first two with tb_entry_set_data(). */
    TbCoding coding;
    GBytes *data;           /* empty in an empty slot, which only holds its index number */
    gint64 address;         /* in the image that it was read from, or TB_NO_ADDRESS */
    TbAudio *source;        /* the untrimmed recording, or NULL */
    char *source_file;      /* where the recording came from, if from a file */
    char *source_text;      /* what the recording says, if it is synthetic */
    gboolean frames_edited; /* coding the source again would lose work */

    /* Kept in step by tb_entry_set_data(). */
    gsize n_bytes;  /* through the stop frame */
    gsize n_frames; /* 0 for CVSD */
    double seconds;
    gboolean lacks_stop;
};

/* An empty slot with the default coding. */
TbEntry *tb_entry_new(const char *name);
TbEntry *tb_entry_new_lpc(const char *name, TbChipId chip, GBytes *data);

/* A copy to edit. */
TbEntry *tb_entry_copy(const TbEntry *entry);

/* A copy that is an entry of its own, and no alias. */
TbEntry *tb_entry_duplicate(const TbEntry *entry);

/* A value for `alias_group` that no entry has yet. */
guint tb_entry_new_alias_group(void);

gboolean tb_entry_is_empty(const TbEntry *entry);

/* The data through the stop frame. */
GBytes *tb_entry_ref_spoken_data(const TbEntry *entry);

/* The setters make their text valid UTF-8. */
void tb_entry_set_name(TbEntry *entry, const char *name);
void tb_entry_set_note(TbEntry *entry, const char *note);
void tb_entry_set_source(TbEntry *entry, const TbAudio *source, const char *file, const char *text);

/* Other bytes than before no longer have an address. */
void tb_entry_set_data(TbEntry *entry, const TbCoding *coding, GBytes *data);

/* Packs edited frames as the entry's data. */
void tb_entry_set_frames(TbEntry *entry, const GArray *frames);

/* Takes the speech of `other`, and keeps name, note and tags. */
void tb_entry_take_speech(TbEntry *entry, const TbEntry *other);

/* A missing tag is NULL; setting NULL or "" removes it. */
const char *tb_entry_get_tag(const TbEntry *entry, const char *key);
void tb_entry_set_tag(TbEntry *entry, const char *key, const char *value);
