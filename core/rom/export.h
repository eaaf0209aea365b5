/* From a built image to the files that an EPROM programmer or an emulator takes. */
#pragma once

#include "core/rom/layout.h"

/* Both apply only to a serial layout. */
typedef struct {
    gboolean split; /* a file for each chip: NAME-0.vsm, NAME-1.vsm */
    TbBitOrder bit_order;
} TbExportOptions;

/* The files that tb_rom_export() writes, ending with NULL. */
char **tb_rom_export_paths(const TbImage *image, const char *path, const TbExportOptions *options);

/* What those files hold, one after another. */
GBytes *tb_rom_export_bytes(const TbImage *image, const TbExportOptions *options);

gboolean tb_rom_export(const TbImage *image, const char *path, const TbExportOptions *options,
                       GError **error);

/* With its dot, in lower case; NULL when there is none. For TbBuildOptions. */
char *tb_rom_file_suffix(const char *path);
