/* ROM images of any layout: recognise, read, build and verify. */
#pragma once

#include "core/rom/layout.h"

/* Every layout, ending with NULL. */
const TbRomLayout *const *tb_rom_layouts(void);
const TbRomLayout *tb_rom_find_layout(const char *name);

/* By structure, in either bit order. NULL when no layout matches. */
const TbRomLayout *tb_rom_recognise(GBytes *image);

/* Reads an image of a known layout, and sets the vocabulary's image and title. */
TbVocabulary *tb_rom_read(GBytes *image, const TbJob *job, GError **error);

/* The synthesizer that an image is built for. `vocabulary` may be NULL. */
TbChipId tb_rom_target_chip(const TbRomLayout *layout, const TbVocabulary *vocabulary,
                            const TbBuildOptions *options);

/* Fails with the image's problems as the message. */
TbImage *tb_rom_build(const TbRomLayout *layout, const TbVocabulary *vocabulary,
                      const TbBuildOptions *options, GError **error);

TbReport *tb_rom_verify(GBytes *image, const TbJob *job, GError **error);
