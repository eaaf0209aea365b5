#include "core/lpc/encoder/combine.h"

#define BEAM_WIDTH TB_LANES

typedef struct {
    float cost;
    guint8 parent;
    guint8 lane; /* 0 adds nothing */
} Extension;

typedef struct {
    TbLaneFloats added_cost; /* of each lane's change, on top of this set */
    float cost;
    guint32 lanes;
} Set;

/* Keeps `best` sorted. */
static inline void
offer(Extension *best, guint *n_best, Extension extension)
{
    if (*n_best == BEAM_WIDTH && extension.cost >= best[BEAM_WIDTH - 1].cost)
        return;

    guint place = *n_best < BEAM_WIDTH ? (*n_best)++ : BEAM_WIDTH - 1;
    for (; place > 0 && best[place - 1].cost > extension.cost; place--)
        best[place] = best[place - 1];
    best[place] = extension;
}

/* Gives each set none or one of the lanes `first` to `end` - 1, and keeps the best. */
static guint
extend_sets(const Set *restrict sets, guint n_sets, const TbLaneFloats *restrict interactions,
            guint first, guint end, Set *restrict extended)
{
    Extension best[BEAM_WIDTH];
    guint n_best = n_sets;

    for (guint i = 0; i < n_sets; i++)
        best[i] = (Extension){sets[i].cost, i, 0};
    for (guint i = 0; i < n_sets; i++) {
        for (guint lane = first; lane < end; lane++)
            offer(best, &n_best, (Extension){sets[i].cost + sets[i].added_cost[lane], i, lane});
    }
    for (guint i = 0; i < n_best; i++) {
        const Set *parent = &sets[best[i].parent];
        const float *interaction = interactions[best[i].lane];

#pragma GCC unroll 8
        for (guint lane = 0; lane < TB_LANES; lane++)
            extended[i].added_cost[lane] = parent->added_cost[lane] + interaction[lane];
        extended[i].cost = best[i].cost;
        extended[i].lanes = (parent->lanes | 1U << best[i].lane) & ~1U;
    }
    return n_best;
}

guint
tb_combine_changes(const TbLaneFloats *products, const guint8 *groups, guint n_lanes, guint32 *sets)
{
    TbLaneFloats interactions[TB_LANES];
    Set beams[2][BEAM_WIDTH];
    guint now = 0;
    guint n_sets = 1;
    guint n_found = 0;

    beams[now][0] = (Set){0};
    for (guint i = 0; i < TB_LANES; i++) {
        beams[now][0].added_cost[i] = products[i][i] - products[0][0];
        for (guint j = 0; j < TB_LANES; j++)
            interactions[i][j] =
                2 * ((products[i][j] - products[0][j]) - (products[i][0] - products[0][0]));
    }
    for (guint first = 1, end; first < n_lanes; first = end, now = !now) {
        for (end = first; end < n_lanes && groups[end] == groups[first];)
            end++;
        n_sets = extend_sets(beams[now], n_sets, interactions, first, end, beams[!now]);
    }
    for (guint i = 0; i < n_sets; i++) {
        guint32 lanes = beams[now][i].lanes;

        if ((lanes & (lanes - 1)) != 0 && (n_found > 0 || beams[now][i].cost < 0))
            sets[n_found++] = lanes;
    }
    return n_found;
}
