/* What the project's reader and writer share. Nothing here changes without a new version. */
#pragma once

#include "core/base/limits.h"
#include "core/formats/format.h"
#include "core/formats/json.h"

#define TB_PROJECT_VERSION 1
#define TB_PROJECT_SIGNATURE "talkbench-project"

#define TB_PROJECT_INDEX_MEMBER "project.json"
#define TB_PROJECT_SPEECH_MEMBER "speech.bin" /* the entries' bytes, one after another */
#define TB_PROJECT_IMAGE_MEMBER "image.bin"
#define TB_PROJECT_SOURCE_MEMBER "sources/%u.flac" /* counting from 1 */

/* The object that holds a group's settings within a coding: one for each codec, and one for both.
 */
const char *tb_project_section(const TbCodingGroup *group);

/* Fails when the recordings together are too long to keep in memory. */
gboolean tb_project_check_samples(guint64 n_samples, GError **error);

/* project.json, once it has proved to be of a version that we read. */
JsonNode *tb_project_read_index(GBytes *file, GError **error);

TbVocabulary *tb_project_read(const TbInput *input, const TbReadOptions *options, GError **error);
GBytes *tb_project_write(const TbVocabulary *vocabulary, const char *path,
                         const TbWriteOptions *options, GError **error);
