#include "core/lpc/synth.h"

#include "core/lpc/lattice.h"

#define N_PERIODS 8
#define NORMAL_SPACING 2 /* slots from one value's update to the next */
#define SLOW_SPACING 3
#define LAST_SLOT(spacing) ((spacing) * (TB_SYNTH_N_VALUES + 1) - 2)
#define NOISE_MASK 0x1FFF
#define NOISE_TAPS 0x100D
#define NOISE_SHIFTS_PER_SAMPLE 20
#define NOISE_LOW_BITS 7

/* log2 of the divisor by which each period closes the gap to the target. */
static const guint8 glide_shifts[N_PERIODS] = {0, 3, 3, 3, 2, 2, 1, 1};

/* The register's shifts are linear, so its low and high bits can look up their effects apart. */
static guint16 noise_after_low[1 << NOISE_LOW_BITS];
static guint16 noise_after_high[(NOISE_MASK >> NOISE_LOW_BITS) + 1];

static guint16
shift_noise(guint noise)
{
    for (guint i = 0; i < NOISE_SHIFTS_PER_SAMPLE; i++)
        noise = (noise << 1 | __builtin_parity(noise & NOISE_TAPS)) & NOISE_MASK;
    return noise;
}

__attribute__((constructor)) static void
tabulate_noise(void)
{
    for (guint i = 0; i < G_N_ELEMENTS(noise_after_low); i++)
        noise_after_low[i] = shift_noise(i);
    for (guint i = 0; i < G_N_ELEMENTS(noise_after_high); i++)
        noise_after_high[i] = shift_noise(i << NOISE_LOW_BITS);
}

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
    return synth->format.frame_rate == TB_FRAME_RATE_SLOW ? SLOW_SPACING : NORMAL_SPACING;
}

static guint
last_slot(const TbSynth *synth)
{
    return LAST_SLOT(slots_per_value(synth));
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

int
tb_synth_target(const TbChip *chip, const TbFrame *indices, guint value)
{
    if (value == TB_SYNTH_ENERGY)
        return chip->energy[indices->energy];
    if (value == TB_SYNTH_PITCH)
        return chip->pitch[indices->pitch];
    return chip->k[value - TB_SYNTH_K1][indices->k[value - TB_SYNTH_K1]];
}

/* What this slot does to the working values, and to the hold on the pitch phase. */
TB_INLINE TbSynthSlot
begin_slot(TbSynth *synth, guint slot, guint spacing)
{
    TbSynthSlot plan = {.action = TB_SLOT_RESTS, .value = slot / spacing};
    gboolean is_high = plan.value >= TB_SYNTH_K1 + TB_LPC_UNVOICED_ORDER;

    if (slot % spacing != spacing - 1)
        return plan;
    if (synth->period == 0 && plan.value == TB_SYNTH_ENERGY)
        synth->hold = FALSE;

    if (is_high ? synth->zero_high : synth->zero_all)
        plan.action = TB_SLOT_ZEROES;
    else if (!synth->inhibit || synth->period == 0)
        plan.action = TB_SLOT_GLIDES;
    plan.shift = glide_shifts[synth->period];
    return plan;
}

static inline int
next_hiss(guint *noise)
{
    guint old = *noise;

    *noise = noise_after_low[old % G_N_ELEMENTS(noise_after_low)] ^
             noise_after_high[old >> NOISE_LOW_BITS];
    return TB_NOISE_AMPLITUDE - 2 * TB_NOISE_AMPLITUDE * (int)(old & 1);
}

/* What changes with every sample, held apart from the TbSynth so that it can stay in registers. */
typedef struct {
    gboolean has_vectors; /* a constant, which chooses the lattice */
    TbLattice lattice;
    TbVectorLattice vector_lattice;
    int late_energy;
    int pitch_phase;
    guint noise;
} Signal;

TB_INLINE void
take_signal(const TbSynth *synth, Signal *signal, gboolean has_vectors)
{
    signal->has_vectors = has_vectors;
    signal->late_energy = synth->late_energy;
    signal->pitch_phase = synth->pitch_phase;
    signal->noise = synth->noise;
    if (has_vectors)
        tb_vector_lattice_load(&signal->vector_lattice, synth->values + TB_SYNTH_K1, synth->memory);
    else
        tb_lattice_load(&signal->lattice, synth->memory);
}

TB_INLINE void
keep_signal(TbSynth *synth, const Signal *signal)
{
    synth->late_energy = signal->late_energy;
    synth->pitch_phase = signal->pitch_phase;
    synth->noise = signal->noise;
    if (signal->has_vectors)
        tb_vector_lattice_store(&signal->vector_lattice, synth->memory);
    else
        tb_lattice_store(&signal->lattice, synth->memory);
}

static void
count_period(TbSynth *synth, guint rate_code)
{
    synth->slot = 0;
    synth->period = synth->period == 0 ? 2 * rate_code + 1 : (synth->period + 1U) % N_PERIODS;
}

void
tb_synth_idle(TbSynth *synth)
{
    if (synth->slot++ == last_slot(synth))
        count_period(synth, 0);
}

static inline void
end_slot(TbSynth *synth, guint slot, guint spacing)
{
    synth->slot = slot + 1;
    if (slot < LAST_SLOT(spacing))
        return;
    count_period(synth, synth->rate_code);
    if (synth->period == 0) {
        synth->hold |= synth->inhibit;
        synth->was_silent = synth->indices.energy == TB_ENERGY_SILENCE;
        synth->was_unvoiced = synth->indices.pitch == 0;
    }
}

TB_INLINE int
play_slot(TbSynth *synth, Signal *signal, const TbChip *chip, guint slot, guint spacing)
{
    TbSynthSlot plan = begin_slot(synth, slot, spacing);

    if (plan.action == TB_SLOT_GLIDES) {
        int gap = tb_synth_target(chip, &synth->indices, plan.value) - synth->values[plan.value];

        synth->values[plan.value] += gap >> plan.shift;
    } else if (plan.action == TB_SLOT_ZEROES) {
        synth->values[plan.value] = 0;
    }
    if (signal->has_vectors && plan.action != TB_SLOT_RESTS && plan.value >= TB_SYNTH_K1)
        tb_vector_lattice_set_k(&signal->vector_lattice, plan.value - TB_SYNTH_K1,
                                synth->values[plan.value]);

    int excitation = next_hiss(&signal->noise);
    if (!synth->was_unvoiced)
        excitation = (int)chip->chirp[MIN(signal->pitch_phase, TB_LPC_CHIRP_LENGTH - 1)];

    int input = signal->late_energy * excitation >> 3;
    int output = signal->has_vectors
                     ? tb_vector_lattice_step(&signal->vector_lattice, input)
                     : tb_lattice_step(&signal->lattice, synth->values + TB_SYNTH_K1, input);
    signal->late_energy = synth->values[TB_SYNTH_ENERGY];
    end_slot(synth, slot, spacing);

    /* Without a branch, which the processor would guess wrong once in each pitch period. */
    signal->pitch_phase++;
    signal->pitch_phase &=
        -(signal->pitch_phase < synth->values[TB_SYNTH_PITCH]) & (synth->hold - 1);
    return output;
}

int
tb_synth_step(TbSynth *synth)
{
    const TbChip *chip = tb_chip_get(synth->format.chip);
    Signal signal;

    take_signal(synth, &signal, FALSE);

    int output = slots_per_value(synth) == NORMAL_SPACING
                     ? play_slot(synth, &signal, chip, synth->slot, NORMAL_SPACING)
                     : play_slot(synth, &signal, chip, synth->slot, SLOW_SPACING);

    keep_signal(synth, &signal);
    synth->wrapped = signal.lattice.spill > G_MAXUINT16;
    return output;
}

TB_INLINE guint
run_with_spacing(TbSynth *restrict synth, gint16 *restrict output, guint spacing,
                 gboolean has_vectors)
{
    const TbChip *chip = tb_chip_get(synth->format.chip);
    gint16 *next = output;
    Signal signal;

    take_signal(synth, &signal, has_vectors);
    do {
        guint slot = synth->slot;

        if (slot == 0) {
            /* Unrolled, each slot knows which value it updates. */
#pragma GCC unroll 24
            for (; slot < LAST_SLOT(spacing); slot++)
                *next++ = play_slot(synth, &signal, chip, slot, spacing);
        } else {
            *next++ = play_slot(synth, &signal, chip, slot, spacing);
        }
    } while (synth->period != 0 || (synth->slot != 0 && synth->slot != LAST_SLOT(spacing)));
    keep_signal(synth, &signal);
    return next - output;
}

TB_LATTICE_VECTORS static guint
run_with_vectors(TbSynth *synth, gint16 *output)
{
    return run_with_spacing(synth, output, NORMAL_SPACING, TRUE);
}

/* Steps to the fetch slot or to the end of the cycle, whichever comes first. */
static guint
run_to_boundary(TbSynth *synth, gint16 *output)
{
    if (slots_per_value(synth) == SLOW_SPACING)
        return run_with_spacing(synth, output, SLOW_SPACING, FALSE);
    if (TB_LATTICE_HAS_VECTORS())
        return run_with_vectors(synth, output);
    return run_with_spacing(synth, output, NORMAL_SPACING, FALSE);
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

TB_INLINE guint
script_with_spacing(TbSynth *restrict synth, const TbFrame *frame, TbSynthSlot *restrict slots,
                    guint spacing)
{
    guint noise = synth->noise;
    guint n_slots = 0;

    do {
        if (n_slots == LAST_SLOT(spacing))
            tb_synth_load(synth, frame);

        TbSynthSlot *plan = &slots[n_slots++];
        *plan = begin_slot(synth, synth->slot, spacing);
        plan->hiss = (gint8)(next_hiss(&noise) * synth->was_unvoiced);
        end_slot(synth, synth->slot, spacing);
        plan->hold = synth->hold;
    } while (!tb_synth_at_cycle_start(synth));
    synth->noise = noise;
    return n_slots;
}

void
tb_synth_script_frame(TbSynth *synth, const TbFrame *frame, TbSynthScript *script)
{
    script->fetch_slot = last_slot(synth);
    script->n_slots = slots_per_value(synth) == NORMAL_SPACING
                          ? script_with_spacing(synth, frame, script->slots, NORMAL_SPACING)
                          : script_with_spacing(synth, frame, script->slots, SLOW_SPACING);
}
