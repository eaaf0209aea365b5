/* Zip archives in memory, through libarchive. A member's name is a label, and never a path. */
#pragma once

#include <glib.h>

typedef struct {
    char *name;
    GBytes *bytes;
    gboolean is_compressed_already; /* so it is stored as it is */
} TbZipMember;

/* An array of TbZipMember. */
GArray *tb_zip_members_new(void);
void tb_zip_members_add(GArray *members, const char *name, GBytes *bytes,
                        gboolean is_compressed_already);

gboolean tb_zip_probe(GBytes *file);

/* The member named `only`, or with NULL all of them. Those over `max_member_bytes` are left out.
 * An archive past the limits is refused before anything is unpacked. */
GArray *tb_zip_read(GBytes *file, const char *only, gsize max_member_bytes, GError **error);

/* The same members always give the same bytes. */
GBytes *tb_zip_write(const GArray *members, GError **error);
