/* Entries made fit for another chip on their way out. */
#pragma once

#include "core/vocabulary/entry.h"

/* A copy that `chip` plays at its normal rate, through a stop frame. Bytes that it plays already
 * stay as they are, and so does CVSD. */
TbEntry *tb_entry_convert_to_chip(const TbEntry *entry, TbChipId chip);
