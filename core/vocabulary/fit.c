#include "core/vocabulary/fit.h"

#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/lpc/encoder/budget.h"
#include "core/vocabulary/speech.h"

#include <glib/gi18n.h>

/* Progress when each stage is over. */
#define PLANNED 0.08
#define SHARED 0.1

/* The arrays have an item for each word that is fitted. */
typedef struct {
    const TbVocabulary *vocabulary;
    guint n_words;
    guint *positions;
    TbPlanner **planners;
    gsize *shares;
    TbEntry **coded;
} Fitting;

static void
clear_fitting(Fitting *fitting)
{
    for (guint i = 0; i < fitting->n_words; i++) {
        g_clear_pointer(&fitting->planners[i], tb_planner_free);
        g_clear_object(&fitting->coded[i]);
    }
    g_free(fitting->positions);
    g_free(fitting->planners);
    g_free(fitting->shares);
    g_free(fitting->coded);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Fitting, clear_fitting)

gboolean
tb_entry_can_be_fitted(const TbEntry *entry)
{
    return entry->coding.codec == TB_CODEC_LPC && entry->source != NULL && !entry->frames_edited &&
           !tb_entry_is_empty(entry);
}

/* Returns the bytes of the entries that stay as they are. */
static gsize
choose_words(Fitting *fitting, const TbVocabulary *vocabulary)
{
    guint n_entries = tb_vocabulary_count(vocabulary);
    g_autofree guint *originals = tb_vocabulary_find_originals(vocabulary);
    gsize fixed_bytes = 0;

    fitting->vocabulary = vocabulary;
    fitting->positions = g_new(guint, n_entries);
    fitting->planners = g_new0(TbPlanner *, n_entries);
    fitting->shares = g_new0(gsize, n_entries);
    fitting->coded = g_new0(TbEntry *, n_entries);
    for (guint i = 0; i < n_entries; i++) {
        const TbEntry *entry = tb_vocabulary_get(vocabulary, i);

        if (originals[i] != i)
            continue;
        if (tb_entry_can_be_fitted(entry))
            fitting->positions[fitting->n_words++] = i;
        else
            fixed_bytes += entry->n_bytes;
    }
    return fixed_bytes;
}

static gboolean
fail_at(const TbEntry *entry, GError **error)
{
    g_prefix_error(error, "%s: ", entry->name);
    return FALSE;
}

static gboolean
plan_word(guint word, gpointer data, const TbJob *job, GError **error)
{
    Fitting *fitting = data;
    const TbEntry *entry = tb_vocabulary_get(fitting->vocabulary, fitting->positions[word]);
    g_autoptr(TbAudio) sound = tb_entry_trimmed_source(entry);
    TbJob quiet_job = {job->cancellable};
    g_autoptr(TbAnalysis) analysis =
        tb_analysis_new(sound, entry->coding.lpc, &entry->coding.lpc_options, &quiet_job, error);

    if (analysis != NULL)
        fitting->planners[word] = tb_planner_new(analysis, job, error);
    if (fitting->planners[word] == NULL)
        return fail_at(entry, error);
    fitting->shares[word] = tb_count_least_bytes(fitting->planners[word]);
    return TRUE;
}

static gboolean
encode_word(guint word, gpointer data, const TbJob *job, GError **error)
{
    Fitting *fitting = data;
    const TbEntry *entry = tb_vocabulary_get(fitting->vocabulary, fitting->positions[word]);
    TbCoding coding = entry->coding;

    coding.lpc_options.max_bytes = (int)MIN(fitting->shares[word], TB_MAX_STREAM_BYTES);
    fitting->coded[word] = tb_entry_encode(entry, &coding, job, error);
    return fitting->coded[word] != NULL || fail_at(entry, error);
}

static gboolean
check_room(const Fitting *fitting, gsize fixed_bytes, gsize budget_bytes, GError **error)
{
    gsize least_bytes = fixed_bytes;

    for (guint i = 0; i < fitting->n_words; i++)
        least_bytes += fitting->shares[i];
    if (least_bytes <= budget_bytes)
        return TRUE;
    g_set_error(error, TB_ERROR, TB_ERROR_NO_ROOM,
                _("The speech needs at least %zu bytes, and there is room for %zu. Only LPC words "
                  "with a source recording and no edited frames can be made smaller."),
                least_bytes, budget_bytes);
    return FALSE;
}

TbVocabulary *
tb_vocabulary_fit(const TbVocabulary *vocabulary, gsize budget_bytes, const TbJob *job,
                  GError **error)
{
    if (tb_vocabulary_count_bytes(vocabulary) <= budget_bytes)
        return tb_vocabulary_copy(vocabulary);

    g_auto(Fitting) fitting = {0};
    gsize fixed_bytes = choose_words(&fitting, vocabulary);
    TbStage stage;

    if (!tb_job_run_items(tb_stage_begin(&stage, job, 0, PLANNED), fitting.n_words, plan_word,
                          &fitting, error) ||
        !check_room(&fitting, fixed_bytes, budget_bytes, error) ||
        !tb_share_bytes(fitting.planners, fitting.n_words, budget_bytes - fixed_bytes,
                        fitting.shares, tb_stage_begin(&stage, job, PLANNED, SHARED), error) ||
        !tb_job_run_items(tb_stage_begin(&stage, job, SHARED, 1), fitting.n_words, encode_word,
                          &fitting, error))
        return NULL;

    TbVocabulary *fitted = tb_vocabulary_copy(vocabulary);
    for (guint i = 0; i < fitting.n_words; i++)
        tb_vocabulary_replace(fitted, fitting.positions[i], g_steal_pointer(&fitting.coded[i]));
    return fitted;
}
