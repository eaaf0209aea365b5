/* Reads the arrays of bytes in C, Arduino, Python and the like, commented-out ones too. */
#pragma once

#include "core/formats/format.h"

TbMatch tb_arrays_probe(const TbInput *input);
TbVocabulary *tb_arrays_read(const TbInput *input, const TbReadOptions *options, GError **error);
