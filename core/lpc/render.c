#include "core/lpc/render.h"

#include "core/lpc/stream.h"
#include "core/lpc/synth.h"

#define FIFO_START_BYTES 9 /* a 52xx waits for this many */
#define BLANK_ROM_BYTES 9  /* enough to finish any frame and then stop */
#define BLOCK_SAMPLES 8

G_STATIC_ASSERT(TB_MAX_FRAME_SAMPLES % BLOCK_SAMPLES == 0);

/* The data as the chip would meet it. */
static GByteArray *
pad_for_chip(TbChipId chip, GBytes *data)
{
    GByteArray *padded = g_bytes_unref_to_array(g_bytes_ref(data));

    if (tb_chip_get(chip)->family == TB_FAMILY_51XX) {
        for (guint i = 0; i < BLANK_ROM_BYTES; i++)
            g_byte_array_append(padded, &(guint8){0xFF}, 1);
    } else {
        while (padded->len < FIFO_START_BYTES)
            g_byte_array_append(padded, &(guint8){0}, 1);
    }
    return padded;
}

/* Whole blocks, which the compiler turns into vector code; so it may write a few samples more. */
static void
convert_cycle(const gint16 *restrict cycle, guint n_samples, TbLpcOutput output,
              float *restrict samples)
{
    for (gsize start = 0; start < n_samples; start += BLOCK_SAMPLES) {
        for (gsize i = 0; output == TB_LPC_ANALOG && i < BLOCK_SAMPLES; i++)
            samples[start + i] = tb_synth_analog(cycle[start + i]) / TB_PCM16_SCALE;
        for (gsize i = 0; output == TB_LPC_DIGITAL && i < BLOCK_SAMPLES; i++)
            samples[start + i] = tb_synth_digital(cycle[start + i]) / TB_PCM16_SCALE;
    }
}

TbAudio *
tb_lpc_render(TbLpcFormat format, GBytes *data, TbLpcOutput output)
{
    g_autoptr(GByteArray) padded = pad_for_chip(format.chip, data);
    TbMemoryReader reader = tb_memory_reader(padded->data, padded->len);
    /* A last, partial frame plays too. */
    gsize max_samples =
        tb_stream_measure(format, padded->data, padded->len).n_samples + TB_MAX_FRAME_SAMPLES;
    float *samples = g_new(float, max_samples);
    gsize n_samples = 0;
    gint16 cycle[TB_MAX_FRAME_SAMPLES] = {0};
    TbSynth synth;

    tb_synth_init(&synth, format);
    while (synth.run) {
        guint n_played = tb_synth_play_next(&synth, &reader.bits, cycle);

        convert_cycle(cycle, n_played, output, samples + n_samples);
        n_samples += n_played;
    }
    return tb_audio_new_take(TB_LPC_RATE_HZ, samples, n_samples);
}

GBytes *
tb_lpc_find_overloads(TbLpcFormat format, GBytes *data)
{
    g_autoptr(GByteArray) padded = pad_for_chip(format.chip, data);
    TbMemoryReader reader = tb_memory_reader(padded->data, padded->len);
    GByteArray *overloads = g_byte_array_new();
    TbSynth synth;

    tb_synth_init(&synth, format);
    while (synth.run || !tb_synth_at_cycle_start(&synth)) {
        if (tb_synth_wants_frame(&synth))
            tb_synth_fetch(&synth, &reader.bits);

        guint8 flags = tb_synth_clips(tb_synth_step(&synth)) ? TB_OVERLOAD_CLIPS : 0;
        if (synth.wrapped)
            flags |= TB_OVERLOAD_WRAPS;
        g_byte_array_append(overloads, &flags, 1);
    }
    return g_byte_array_free_to_bytes(overloads);
}
