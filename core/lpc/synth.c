#include "core/lpc/synth.h"

#define N_PERIODS 8
#define NOISE_MASK 0x1FFF
#define NOISE_TAPS 0x100D
#define NOISE_SHIFTS_PER_SAMPLE 20
#define NOISE_AMPLITUDE 64

/* log2 of the divisor by which each period closes the gap to the target. */
static const guint8 glide_shifts[N_PERIODS] = {0, 3, 3, 3, 2, 2, 1, 1};

void
tb_synth_init(TbSynth *synth, TbLpcFormat format)
{
    *synth = (TbSynth){
        .format = format,
        .indices = tb_frame_at_reset(format.chip),
        .noise = NOISE_MASK,
        .was_silent = TRUE,
        .was_unvoiced = TRUE,
        .zero_all = TRUE,
        .zero_high = TRUE,
        .inhibit = TRUE,
        .run = TRUE,
    };
}

static guint
slots_per_value(const TbSynth *synth)
{
    return synth->format.frame_rate == TB_FRAME_RATE_SLOW ? 3 : 2;
}

static guint
last_slot(const TbSynth *synth)
{
    return slots_per_value(synth) * (TB_SYNTH_N_VALUES + 1) - 2;
}

gboolean
tb_synth_wants_frame(const TbSynth *synth)
{
    return synth->period == 0 && synth->slot == last_slot(synth);
}

gboolean
tb_synth_at_cycle_start(const TbSynth *synth)
{
    return synth->period == 0 && synth->slot == 0;
}

static void
begin_frame(TbSynth *synth, gboolean pitch_was_read)
{
    gboolean silent = synth->indices.energy == TB_ENERGY_SILENCE;
    gboolean unvoiced = synth->indices.pitch == 0;
    gboolean is_52xx = tb_chip_get(synth->format.chip)->family == TB_FAMILY_52XX;
    TbFrameRate rate = synth->format.frame_rate;

    synth->zero_all = FALSE;
    synth->zero_high = pitch_was_read && unvoiced;
    synth->inhibit = unvoiced != synth->was_unvoiced || (synth->was_silent && !silent) ||
                     (is_52xx && synth->was_unvoiced && silent);
    if (synth->indices.energy == TB_ENERGY_STOP)
        synth->run = FALSE;

    if (rate == TB_FRAME_RATE_VARIABLE)
        synth->rate_code = synth->indices.rate;
    else
        synth->rate_code = rate == TB_FRAME_RATE_SLOW ? 0 : rate;
}

void
tb_synth_fetch(TbSynth *synth, TbBitReader *reader)
{
    begin_frame(synth, tb_frame_read(&synth->indices, synth->format, reader) >= TB_FIELD_PITCH);
    if (reader->ran_dry)
        synth->run = FALSE;
}

void
tb_synth_load(TbSynth *synth, const TbFrame *frame)
{
    for (TbField field = 0; field < TB_N_FIELDS; field++) {
        if (tb_frame_field_bits(frame, synth->format, field) > 0)
            tb_frame_set(&synth->indices, field, tb_frame_get(frame, field));
    }
    begin_frame(synth, tb_frame_field_bits(frame, synth->format, TB_FIELD_PITCH) > 0);
}

static int
target_of(const TbSynth *synth, guint value)
{
    const TbChip *chip = tb_chip_get(synth->format.chip);

    if (value == TB_SYNTH_ENERGY)
        return chip->energy[synth->indices.energy];
    if (value == TB_SYNTH_PITCH)
        return chip->pitch[synth->indices.pitch];
    return chip->k[value - TB_SYNTH_K1][synth->indices.k[value - TB_SYNTH_K1]];
}

static void
glide(TbSynth *synth, guint value)
{
    gboolean is_high = value >= TB_SYNTH_K1 + TB_LPC_UNVOICED_ORDER;

    if (synth->period == 0 && value == TB_SYNTH_ENERGY)
        synth->hold = FALSE;

    if (is_high ? synth->zero_high : synth->zero_all)
        synth->values[value] = 0;
    else if (!synth->inhibit || synth->period == 0)
        synth->values[value] +=
            (target_of(synth, value) - synth->values[value]) >> glide_shifts[synth->period];
}

static int
excite(TbSynth *synth)
{
    const gint8 *chirp = tb_chip_get(synth->format.chip)->chirp;
    int hiss = synth->noise & 1 ? -NOISE_AMPLITUDE : NOISE_AMPLITUDE;

    for (guint i = 0; i < NOISE_SHIFTS_PER_SAMPLE; i++)
        synth->noise =
            (synth->noise << 1 | __builtin_parity(synth->noise & NOISE_TAPS)) & NOISE_MASK;
    return synth->was_unvoiced ? hiss : chirp[MIN(synth->pitch_phase, TB_LPC_CHIRP_LENGTH - 1)];
}

/* The chip's adders are 15 bits wide and do not saturate. */
static int
wrap(TbSynth *synth, int sum)
{
    int wrapped = ((sum + 0x4000) & 0x7FFF) - 0x4000;

    synth->wrapped |= wrapped != sum;
    return wrapped;
}

static int
filter(TbSynth *synth, int excitation)
{
    const gint16 *k = synth->values + TB_SYNTH_K1;
    gint16 *memory = synth->memory;
    int forward = synth->late_energy * excitation >> 3;

    synth->wrapped = FALSE;
    for (int i = TB_LPC_ORDER - 1; i >= 0; i--) {
        forward = wrap(synth, forward - (k[i] * memory[i] >> 9));
        if (i < TB_LPC_ORDER - 1)
            memory[i + 1] = wrap(synth, memory[i] + (k[i] * forward >> 9));
    }
    memory[0] = forward;
    synth->late_energy = synth->values[TB_SYNTH_ENERGY];
    return forward;
}

static void
count_slot(TbSynth *synth, guint rate_code)
{
    if (synth->slot++ < last_slot(synth))
        return;
    synth->slot = 0;
    synth->period = synth->period == 0 ? 2 * rate_code + 1 : (synth->period + 1U) % N_PERIODS;
}

void
tb_synth_idle(TbSynth *synth)
{
    count_slot(synth, 0);
}

int
tb_synth_step(TbSynth *synth)
{
    guint spacing = slots_per_value(synth);

    if (synth->slot % spacing == spacing - 1)
        glide(synth, synth->slot / spacing);

    int output = filter(synth, excite(synth));

    count_slot(synth, synth->rate_code);
    if (tb_synth_at_cycle_start(synth)) {
        synth->hold |= synth->inhibit;
        synth->was_silent = synth->indices.energy == TB_ENERGY_SILENCE;
        synth->was_unvoiced = synth->indices.pitch == 0;
    }
    if (++synth->pitch_phase >= synth->values[TB_SYNTH_PITCH] || synth->hold)
        synth->pitch_phase = 0;
    return output;
}

/* Steps to the fetch slot or to the end of the cycle, whichever comes first. */
static guint
run_to_boundary(TbSynth *synth, gint16 *output)
{
    guint n_samples = 0;

    do
        output[n_samples++] = tb_synth_step(synth);
    while (!tb_synth_wants_frame(synth) && !tb_synth_at_cycle_start(synth));
    return n_samples;
}

guint
tb_synth_play_frame(TbSynth *synth, const TbFrame *frame, gint16 *output)
{
    guint n_before = run_to_boundary(synth, output);

    tb_synth_load(synth, frame);
    return n_before + run_to_boundary(synth, output + n_before);
}

guint
tb_synth_play_next(TbSynth *synth, TbBitReader *reader, gint16 *output)
{
    guint n_before = run_to_boundary(synth, output);

    tb_synth_fetch(synth, reader);
    return n_before + run_to_boundary(synth, output + n_before);
}
