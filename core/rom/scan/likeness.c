#include "core/rom/scan/likeness.h"

#include "core/rom/scan/speech-model.h"

#include <math.h>

#define MAX_JUDGED_BYTES 4096 /* far more than any verdict needs */
#define USUAL_TRAILING_BYTES 2
#define TRAILING_DATA_BITS 5.0
#define MISSING_STOP_BITS 3.0

/* Arbitrary bytes stop at 1 frame in 16, so to last until the final byte is a little evidence even
 * for frames that were composed and not spoken. */
#define SURVIVED_FRAME_BITS 0.093
#define EXACT_END_BITS 3.0

#define OTHER_FAMILY_BITS 2.0 /* how much less often these are met */
#define REVERSED_BITS 5.0
#define SPEECH_BITS 2.0
#define SURE_MARGIN_BITS 12.0

static double
likeness_of(TbSpeechModel *model, GBytes *data, TbBitOrder bit_order)
{
    gsize n_bytes = MIN(g_bytes_get_size(data), MAX_JUDGED_BYTES);
    g_autoptr(GBytes) head = g_bytes_new_from_bytes(data, 0, n_bytes);
    g_autoptr(GBytes) ordered =
        bit_order == TB_BIT_ORDER_MSB_FIRST ? tb_bytes_reverse_bits(head) : g_bytes_ref(head);
    TbSpeechWalk walk = tb_speech_walk(g_bytes_get_data(ordered, NULL), n_bytes);

    while (tb_speech_model_step(model, &walk))
        continue;
    if (!walk.has_stop)
        return walk.position - walk.cost_bits - MISSING_STOP_BITS;

    gsize n_spoken = (walk.position + 7) / 8;
    double likeness = n_spoken * 8.0 - walk.cost_bits;
    if (n_spoken == n_bytes)
        return MAX(likeness, 0) + EXACT_END_BITS + SURVIVED_FRAME_BITS * walk.n_frames;
    return n_bytes - n_spoken > USUAL_TRAILING_BYTES ? likeness - TRAILING_DATA_BITS : likeness;
}

double
tb_speech_likeness(GBytes *data, TbChipId chip, TbBitOrder bit_order)
{
    g_autoptr(TbSpeechModel) model = tb_speech_model_new(chip);

    return likeness_of(model, data, bit_order);
}

/* The chips of a family share a frame layout, but not their K tables. */
static double
family_likeness(GBytes *data, TbChipId usual_chip, TbBitOrder bit_order)
{
    TbChipId other_chip = usual_chip == TB_CHIP_TMS5220 ? TB_CHIP_TMS5200 : TB_CHIP_TMS5110A;

    return fmax(tb_speech_likeness(data, usual_chip, bit_order),
                tb_speech_likeness(data, other_chip, bit_order));
}

TbStreamGuess
tb_guess_stream(GBytes *data, const TbChipId *chip, TbBitOrder bit_order)
{
    static const struct {
        TbChipId chip;
        TbBitOrder bit_order;
    } readings[] = {
        {TB_CHIP_TMS5220, TB_BIT_ORDER_LSB_FIRST},
        {TB_CHIP_TMS5100, TB_BIT_ORDER_LSB_FIRST},
        {TB_CHIP_TMS5220, TB_BIT_ORDER_MSB_FIRST},
        {TB_CHIP_TMS5100, TB_BIT_ORDER_MSB_FIRST},
    };
    TbStreamGuess guess = {
        .chip = chip != NULL ? *chip : TB_CHIP_TMS5220,
        .bit_order = bit_order != TB_BIT_ORDER_DETECT ? bit_order : TB_BIT_ORDER_LSB_FIRST,
    };
    const TbStreamGuess usual = guess;
    double best = SPEECH_BITS;
    double runner_up = 0;

    for (guint i = 0; i < G_N_ELEMENTS(readings); i++) {
        gboolean other_family =
            tb_chip_get(readings[i].chip)->family != tb_chip_get(usual.chip)->family;
        gboolean other_order = readings[i].bit_order != usual.bit_order;

        if ((other_family && chip != NULL) || (other_order && bit_order != TB_BIT_ORDER_DETECT))
            continue;

        double score = family_likeness(data, readings[i].chip, readings[i].bit_order) -
                       other_family * OTHER_FAMILY_BITS - other_order * REVERSED_BITS;
        runner_up = fmax(runner_up, fmin(score, best));
        if (score > best) {
            best = score;
            guess.chip = other_family ? readings[i].chip : usual.chip;
            guess.bit_order = readings[i].bit_order;
            guess.is_speech = TRUE;
        }
    }
    guess.is_sure = best - runner_up >= SURE_MARGIN_BITS;
    return guess;
}
