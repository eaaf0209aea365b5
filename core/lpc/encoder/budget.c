#include "core/lpc/encoder/budget.h"

#define HIGHEST_BIT_PRICE 1e6F /* at which every frame is silent */
#define BISECTIONS 18

typedef struct {
    float too_low, enough;
} Bracket;

typedef gboolean (*FitsFunc)(float price, gpointer data);

static Bracket
bisect(FitsFunc fits, gpointer data)
{
    Bracket bracket = {TB_DEFAULT_BIT_PRICE, HIGHEST_BIT_PRICE};

    if (fits(bracket.too_low, data))
        return (Bracket){bracket.too_low, bracket.too_low};
    for (guint i = 0; i < BISECTIONS; i++) {
        float price = sqrtf(bracket.too_low * bracket.enough);

        if (fits(price, data))
            bracket.enough = price;
        else
            bracket.too_low = price;
    }
    return bracket;
}

typedef struct {
    const TbPlanner *planner;
    gsize max_bytes;
} Word;

static gboolean
word_fits(float price, gpointer data)
{
    const Word *word = data;

    return tb_planner_count_bytes(word->planner, price) <= word->max_bytes;
}

float
tb_price_for_bytes(const TbPlanner *planner, gsize max_bytes)
{
    return bisect(word_fits, &(Word){planner, max_bytes}).enough;
}

gsize
tb_count_least_bytes(const TbPlanner *planner)
{
    Word mute = {planner, tb_planner_count_bytes(planner, HIGHEST_BIT_PRICE)};

    return tb_planner_count_bytes(planner, bisect(word_fits, &mute).too_low);
}

typedef struct {
    TbPlanner *const *planners;
    guint n_words;
    gsize budget_bytes;
    const gsize *least;
    const TbJob *job;
    guint n_tries;

    float price;
    gsize *shares; /* at that price */
    gsize total_bytes;
} Sharing;

static gboolean
plan_share(guint word, gpointer data, const TbJob *job, GError **error)
{
    Sharing *sharing = data;
    gsize n_bytes = tb_planner_count_bytes(sharing->planners[word], sharing->price);

    sharing->shares[word] = MAX(n_bytes, sharing->least[word]);
    return TRUE;
}

/* Once the job is cancelled, the answer means nothing and comes at once. */
static gboolean
words_fit(float price, gpointer data)
{
    Sharing *sharing = data;
    TbJob quiet_job = {sharing->job != NULL ? sharing->job->cancellable : NULL};

    tb_job_report(sharing->job, (double)sharing->n_tries++ / BISECTIONS);
    sharing->price = price;
    tb_job_run_items(&quiet_job, sharing->n_words, plan_share, sharing, NULL);
    sharing->total_bytes = 0;
    for (guint i = 0; i < sharing->n_words; i++)
        sharing->total_bytes += sharing->shares[i];
    return sharing->total_bytes <= sharing->budget_bytes;
}

gboolean
tb_share_bytes(TbPlanner *const *planners, guint n_words, gsize budget_bytes, gsize *shares,
               const TbJob *job, GError **error)
{
    g_autofree gsize *least = g_memdup2(shares, n_words * sizeof(gsize));
    Sharing sharing = {planners, n_words, budget_bytes, least, job, .shares = shares};

    words_fit(bisect(words_fit, &sharing).enough, &sharing);
    if (!tb_job_continues(job, error))
        return FALSE;

    /* The search can use what the plans leave over. */
    gsize spare_bytes = budget_bytes - sharing.total_bytes;
    for (guint i = 0; i < n_words && sharing.total_bytes > 0; i++) {
        gsize extra = (gsize)((guint64)spare_bytes * shares[i] / sharing.total_bytes);

        sharing.total_bytes -= shares[i];
        spare_bytes -= extra;
        shares[i] += extra;
    }
    return TRUE;
}
