/* Reads the data statements of assemblers (9900, 6502, Z80, 8088, 6809) and of BASIC. */
#pragma once

#include "core/formats/format.h"

TbMatch tb_listing_probe(const TbInput *input);
TbVocabulary *tb_listing_read(const TbInput *input, const TbReadOptions *options, GError **error);
