/* A capture of a TMS5100's lines in any of its three forms, decoded against a fixed ROM. */
#include "core/formats/capture/decode.h"
#include "core/hardware/signals/vcd.h"
#include "tests/fuzz/common.h"

#define SAMPLES_PER_PHASE 3
#define N_LINES 6

static gboolean
run(GBytes *input)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TbCapture) capture = tb_capture_read(input, &error);
    g_autoptr(TbVocabulary) words =
        capture != NULL ? tb_capture_map_words(capture, tb_fuzz_rom()) : NULL;

    if (!tb_fuzz_check_outcome(words, error))
        return FALSE;

    g_autoptr(TbTrace) trace = tb_capture_trace(capture, tb_fuzz_rom());
    g_bytes_unref(tb_vcd_write(trace, "capture"));
    return TRUE;
}

/* Reset, the address 0x0012, Read Bit, Speak and Test Talk. */
static GBytes *
make_samples(void)
{
    GByteArray *samples = g_byte_array_new();

    for (const char *nibble = "022212020208AE00"; *nibble != '\0'; nibble++) {
        for (guint i = 0; i < 3 * SAMPLES_PER_PHASE; i++) {
            guint8 lines = TB_TMS5100_CS | g_ascii_xdigit_value(*nibble) |
                           (i / SAMPLES_PER_PHASE == 1 ? TB_TMS5100_PDC : 0);

            g_byte_array_append(samples, &lines, 1);
        }
    }
    return g_byte_array_free_to_bytes(samples);
}

static GBytes *
make_table(const TbCapture *capture, const char *heading, char delimiter)
{
    GString *text = g_string_new(heading);

    for (guint i = 0; i < capture->states->len; i++) {
        TbChange state = g_array_index(capture->states, TbChange, i);

        g_string_append_printf(text, "%ue-6", (guint)state.time);
        for (guint line = 0; line < N_LINES; line++)
            g_string_append_printf(text, "%c%u", delimiter, state.value >> line & 1);
        g_string_append_c(text, '\n');
    }
    return g_string_free_to_bytes(text);
}

static void
add_seeds(GPtrArray *seeds)
{
    GBytes *samples = make_samples();
    g_autoptr(TbCapture) capture = tb_capture_read(samples, NULL);
    g_autoptr(TbTrace) trace = tb_capture_trace(capture, tb_fuzz_rom());

    g_ptr_array_add(seeds, samples);
    g_ptr_array_add(seeds, tb_vcd_write(trace, "capture"));
    g_ptr_array_add(seeds, make_table(capture, "Time [s],CTL1,CTL2,CTL4,CTL8,PDC,CS\n", ','));
    g_ptr_array_add(seeds,
                    make_table(capture, "; Samplerate: 1 MHz\nTime;D0;D1;D2;D3;D4;D5\n", ';'));
}

const TbFuzzTarget tb_capture_target = {"capture", run, add_seeds};
