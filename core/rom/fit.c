#include "core/rom/fit.h"

#include "core/lpc/edit/convert.h"
#include "core/rom/rom.h"
#include "core/vocabulary/fit.h"
#include "core/vocabulary/speech.h"

/* Words of new lengths pack differently into pages, so one round may not be enough. */
#define MAX_ROUNDS 5

typedef struct {
    const TbVocabulary *vocabulary;
    TbLpcFormat format;
    const guint *originals;
    TbEntry **coded;
} Recoding;

static gboolean
is_for_other_chip(const TbEntry *entry, TbChipId chip)
{
    return tb_entry_can_be_fitted(entry) &&
           !tb_lpc_formats_match(entry->coding.lpc, (TbLpcFormat){.chip = chip});
}

gboolean
tb_rom_can_fit(const TbImage *image, TbChipId chip, const TbVocabulary *vocabulary)
{
    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        const TbEntry *entry = tb_vocabulary_get(vocabulary, i);

        if (image->excess_bytes > 0 ? tb_entry_can_be_fitted(entry)
                                    : is_for_other_chip(entry, chip))
            return TRUE;
    }
    return FALSE;
}

static gboolean
recode_entry(guint position, gpointer data, const TbJob *job, GError **error)
{
    Recoding *recoding = data;
    const TbEntry *entry = tb_vocabulary_get(recoding->vocabulary, position);
    TbCoding coding = entry->coding;

    if (recoding->originals[position] != position ||
        !is_for_other_chip(entry, recoding->format.chip))
        return TRUE;
    coding.lpc = recoding->format;
    recoding->coded[position] = tb_entry_encode(entry, &coding, job, error);
    return recoding->coded[position] != NULL;
}

/* Coding a recording again sounds better than converting its frames. */
static TbVocabulary *
recode_for_chip(const TbVocabulary *vocabulary, TbChipId chip, const TbJob *job, GError **error)
{
    guint n_entries = tb_vocabulary_count(vocabulary);
    g_autofree guint *originals = tb_vocabulary_find_originals(vocabulary);
    g_autofree TbEntry **coded = g_new0(TbEntry *, n_entries);
    g_autoptr(TbVocabulary) recoded = tb_vocabulary_copy(vocabulary);
    Recoding recoding = {vocabulary, {.chip = chip}, originals, coded};
    gboolean succeeded = tb_job_run_items(job, n_entries, recode_entry, &recoding, error);

    for (guint i = 0; i < n_entries; i++) {
        if (coded[i] != NULL)
            tb_vocabulary_replace(recoded, i, coded[i]);
    }
    return succeeded ? g_steal_pointer(&recoded) : NULL;
}

TbVocabulary *
tb_rom_fit(const TbRomLayout *layout, const TbVocabulary *vocabulary, const TbBuildOptions *options,
           const TbJob *job, GError **error)
{
    TbVocabulary *fitted =
        recode_for_chip(vocabulary, tb_rom_target_chip(layout, vocabulary, options), job, error);

    for (guint round = 0; fitted != NULL && round < MAX_ROUNDS; round++) {
        g_autoptr(TbImage) image = layout->write(fitted, options);
        gsize n_bytes = tb_vocabulary_count_bytes(fitted);

        if (image->excess_bytes == 0)
            break;

        g_autoptr(TbVocabulary) larger = fitted;
        fitted = tb_vocabulary_fit(larger, n_bytes - MIN(n_bytes, image->excess_bytes), job, error);
    }
    return fitted;
}
