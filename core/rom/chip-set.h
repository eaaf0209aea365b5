/* From the dumps of single chips to one image, and from there to its vocabulary.
 *
 * Each reader takes an image of any layout, in either bit order. It fails with
 * TB_ERROR_UNRECOGNISED when the files are no ROM, so that the caller can try other formats; any
 * other error is final. Messages do not name the file that was given. */
#pragma once

#include "core/rom/layout.h"

typedef struct {
    const char *path; /* on disk or in an archive; may be NULL */
    GBytes *bytes;
} TbChipFile;

/* A whole image, or either chip of a pair, whose mate is looked for in the same folder. */
TbVocabulary *tb_chip_set_read_file(const TbChipFile *file, const TbJob *job, GError **error);

/* Files that together are one set: a pair of chips, a module, or both. */
TbVocabulary *tb_chip_set_read_files(const TbChipFile *files, guint n_files, const TbJob *job,
                                     GError **error);

/* The members of an archive, among which are files that hold no speech, and perhaps several
 * versions of those that do. */
TbVocabulary *tb_chip_set_read_archive(const TbChipFile *members, guint n_members, const TbJob *job,
                                       GError **error);
