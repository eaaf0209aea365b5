#include "core/rom/scan/phrases.h"

#include "core/rom/scan/speech-model.h"

#include <math.h>

#define MIN_FRAMES 3
#define MAX_FRAMES 2400     /* a minute; this keeps the work linear */
#define MAX_LOSS_BITS 30.0F /* a reading is given up this far below where it began */
#define MAX_FALL_BITS 70.0F /* or this far below its best */
#define MAX_LEADING_ZEROS 8
#define ZERO_DOUBT_BITS 1.0F
#define CANCEL_CHECK_BYTES 4096

#define N_GAPS 24
#define LONE_START_BITS 13.0F
#define GAP_PRIOR_WEIGHT 6.0F
#define NO_PHRASE G_MAXUINT32

/* Phrases are mostly packed, or parted by a byte or two. */
static const float usual_gap_chances[] = {0.3F, 0.12F, 0.06F};
#define OTHER_GAP_CHANCE 0.004F

static gboolean
read_phrase(TbSpeechModel *model, const guint8 *data, const float *background_bits, gsize n_bytes,
            gboolean knows_filler, TbPhrase *phrase)
{
    TbSpeechWalk walk = tb_speech_walk(data + phrase->start, n_bytes - phrase->start);
    const float *costs = background_bits + phrase->start;
    gsize n_whole = 0;
    float rival_bits = 0;
    float best_gain_bits = 0;

    while (n_whole < MAX_LEADING_ZEROS && n_whole < walk.n_bytes && walk.data[n_whole] == 0)
        rival_bits += costs[n_whole++];
    if (n_whole == MAX_LEADING_ZEROS)
        return FALSE;
    if (n_whole > 0)
        rival_bits = knows_filler ? MAX(rival_bits - ZERO_DOUBT_BITS, 0) : 0;

    while (walk.n_frames < MAX_FRAMES && tb_speech_model_step(model, &walk)) {
        for (; n_whole < (walk.position + (walk.has_stop ? 7 : 0)) / 8; n_whole++)
            rival_bits += costs[n_whole];

        float gain_bits = rival_bits + (walk.has_stop ? 0 : walk.position % 8) - walk.cost_bits;
        best_gain_bits = MAX(best_gain_bits, gain_bits);
        if (gain_bits + phrase->pointer_bits < MAX(-MAX_LOSS_BITS, best_gain_bits - MAX_FALL_BITS))
            return FALSE;
    }
    phrase->end = phrase->start + n_whole;
    phrase->gain_bits = rival_bits - walk.cost_bits;
    phrase->evidence_bits = MIN(rival_bits, n_whole * 8.0F) - walk.cost_bits;
    return walk.has_stop && walk.n_frames >= MIN_FRAMES &&
           phrase->gain_bits + phrase->pointer_bits > 0;
}

GArray *
tb_phrases_list(const guint8 *data, const float *background_bits, gsize n_bytes, TbChipId chip,
                const float *pointer_bits, const TbJob *job, GError **error)
{
    g_autoptr(TbSpeechModel) model = tb_speech_model_new(chip);
    g_autoptr(GArray) phrases = g_array_new(FALSE, FALSE, sizeof(TbPhrase));

    for (gsize start = 0; start < n_bytes; start++) {
        TbPhrase phrase = {.start = start,
                           .pointer_bits = pointer_bits != NULL ? pointer_bits[start] : 0};

        if (start % CANCEL_CHECK_BYTES == 0) {
            tb_job_report(job, (double)start / n_bytes);
            if (!tb_job_continues(job, error))
                return NULL;
        }
        if (read_phrase(model, data, background_bits, n_bytes, pointer_bits != NULL, &phrase))
            g_array_append_val(phrases, phrase);
    }
    return g_steal_pointer(&phrases);
}

static void
learn_gap_costs(const GArray *earlier, float *gap_bits)
{
    guint n_phrases = earlier != NULL ? earlier->len : 0;
    guint counts[N_GAPS] = {0};

    for (guint i = 1; i < n_phrases; i++) {
        guint gap = tb_phrase_at(earlier, i)->start - tb_phrase_at(earlier, i - 1)->end;

        if (gap < N_GAPS)
            counts[gap]++;
    }
    for (guint gap = 0; gap < N_GAPS; gap++) {
        float usual =
            gap < G_N_ELEMENTS(usual_gap_chances) ? usual_gap_chances[gap] : OTHER_GAP_CHANCE;

        gap_bits[gap] =
            -log2f((counts[gap] + GAP_PRIOR_WEIGHT * usual) / (n_phrases + GAP_PRIOR_WEIGHT));
    }
}

/* The best run of phrases that ends with a given one. */
typedef struct {
    double gain_bits;
    guint32 previous;
} Chain;

static double
chain_gain(const Chain *chains, guint32 last)
{
    return last != NO_PHRASE ? chains[last].gain_bits : 0;
}

/* `ending` holds, for each address, the phrase of the best chain that ends just there. */
static Chain
best_lead_in(const Chain *chains, const guint32 *ending, guint32 best_before, guint32 start,
             const float *gap_bits)
{
    Chain chain = {chain_gain(chains, best_before) - LONE_START_BITS, best_before};

    for (guint gap = 0; gap < N_GAPS && gap <= start; gap++) {
        guint32 previous = ending[start - gap];
        double gain_bits = chain_gain(chains, previous) - gap_bits[gap];

        if ((previous != NO_PHRASE || gap == start) && gain_bits > chain.gain_bits)
            chain = (Chain){gain_bits, previous};
    }
    return chain;
}

GArray *
tb_phrases_choose(const GArray *phrases, gsize n_bytes, const GArray *earlier)
{
    g_autofree Chain *chains = g_new0(Chain, phrases->len + 1);
    g_autofree guint32 *ending = g_new(guint32, n_bytes + 1);
    guint32 best = NO_PHRASE;
    guint next = 0;
    float gap_bits[N_GAPS];

    learn_gap_costs(earlier, gap_bits);
    memset(ending, 0xFF, (n_bytes + 1) * sizeof *ending);
    for (gsize address = 0; address <= n_bytes; address++) {
        if (chain_gain(chains, ending[address]) > chain_gain(chains, best))
            best = ending[address];
        if (next == phrases->len || tb_phrase_at(phrases, next)->start != address)
            continue;

        const TbPhrase *phrase = tb_phrase_at(phrases, next);
        chains[next] = best_lead_in(chains, ending, best, address, gap_bits);
        chains[next].gain_bits += phrase->gain_bits + phrase->pointer_bits;
        if (chains[next].gain_bits > chain_gain(chains, ending[phrase->end]))
            ending[phrase->end] = next;
        next++;
    }

    guint n_chosen = 0;
    for (guint32 link = best; link != NO_PHRASE; link = chains[link].previous)
        n_chosen++;

    GArray *chosen = g_array_set_size(g_array_new(FALSE, FALSE, sizeof(TbPhrase)), n_chosen);
    for (guint32 link = best; link != NO_PHRASE; link = chains[link].previous)
        *tb_phrase_at(chosen, --n_chosen) = *tb_phrase_at(phrases, link);
    return chosen;
}
