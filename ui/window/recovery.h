/* Copies of unsaved work that outlive a crash.
 *
 * Each window has a folder in the user's state directory, which it keeps locked. A folder that
 * nobody has locked belonged to a window that never closed. */
#pragma once

#include "core/vocabulary/vocabulary.h"

typedef struct TbRecovery TbRecovery;

/* Makes no folder until there is something to store. */
TbRecovery *tb_recovery_new(void);

/* Takes over a folder that was left behind; NULL when there is none. */
TbRecovery *tb_recovery_claim_abandoned(void);

/* Waits for any write, and leaves what is stored for a later run. */
void tb_recovery_free(TbRecovery *recovery);

/* Frees it and deletes what is stored. */
void tb_recovery_discard(TbRecovery *recovery);

/* Write in the background, in order. NULL deletes the stored copy. */
void tb_recovery_store_work(TbRecovery *recovery, const TbVocabulary *work);
void tb_recovery_store_take(TbRecovery *recovery, const TbAudio *take);

/* Why the last write failed, once; otherwise NULL. */
GError *tb_recovery_take_error(TbRecovery *recovery);

/* Either may come back NULL, when none was stored. */
gboolean tb_recovery_load(const TbRecovery *recovery, TbVocabulary **work, TbAudio **take,
                          GError **error);
