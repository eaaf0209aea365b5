/* The look-ahead encoder: an M-algorithm tree search (Anderson and Bodie, 1975) for the bits whose
 * decoding has the least error in the speech band. */
#pragma once

#include "core/cvsd/format.h"

typedef struct TbCvsdSearch TbCvsdSearch;

TbCvsdSearch *tb_cvsd_search_new(const TbCvsdFormat *format);
void tb_cvsd_search_free(TbCvsdSearch *search);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbCvsdSearch, tb_cvsd_search_free)

/* Takes eight samples, at the bit rate, for each of the next `n_bytes`. `clip` is the start of the
 * whole clip: the last few bytes written are provisional, and a later call may revise them. */
void tb_cvsd_search_run(TbCvsdSearch *search, const float *samples, gsize n_bytes, guint8 *clip);
