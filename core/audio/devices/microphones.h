/* The devices that can record. Asking for them may block, so a window does it on a worker thread.
 */
#pragma once

#include <glib.h>

typedef struct {
    char *name;  /* the sound system's, which stays the same */
    char *label; /* for people */
} TbMicrophone;

/* TbMicrophone, the default one first. Empty when there is none. */
GPtrArray *tb_list_microphones(GError **error);
