/* The project file: a zip of project.json, the coded bytes, the recordings and the origin ROM. */
#pragma once

#include "core/formats/format.h"

extern const TbFormat tb_project_format;

/* By its content. */
gboolean tb_project_probe_path(const char *path);

/* Fails when `path` is a project from a newer version. */
gboolean tb_project_check_overwrite(const char *path, GError **error);
