/* A CVSD WAV file, or else bare bits: ours or, in an odd number of bytes, SoX's. */
#include "core/formats/cvsd/clip-file.h"
#include "core/vocabulary/speech.h"
#include "tests/fuzz/common.h"

static gboolean
run(GBytes *bytes)
{
    TbInput input = {.bytes = bytes};
    const TbFormat *bare = g_bytes_get_size(bytes) % 2 ? &tb_cvu_format : &tb_bare_cvsd_format;
    const TbFormat *format =
        tb_cvsd_wav_format.probe(&input) != TB_MATCH_NONE ? &tb_cvsd_wav_format : bare;
    g_autoptr(GError) error = NULL;
    g_autoptr(TbVocabulary) clips = format->read(&input, &(TbReadOptions){0}, &error);

    if (!tb_fuzz_check_outcome(clips, error))
        return FALSE;

    g_autoptr(TbAudio) sound = tb_entry_render(tb_vocabulary_get(clips, 0), TB_LPC_ANALOG);
    for (gsize i = 0; i < sound->n_samples; i++)
        g_assert_true(isfinite(sound->samples[i]));
    if (sound->n_samples == 0)
        return TRUE;

    g_autoptr(GBytes) saved = tb_fuzz_save(clips, tb_cvsd_wav_format.name);
    g_autoptr(TbVocabulary) again =
        tb_cvsd_wav_format.read(&(TbInput){.bytes = saved}, &(TbReadOptions){0}, &error);
    g_assert_no_error(error);
    tb_fuzz_check_same_speech(clips, again);
    return TRUE;
}

static void
add_seeds(GPtrArray *seeds)
{
    g_autoptr(TbVocabulary) clips = tb_vocabulary_new("Seed");

    tb_vocabulary_append(clips, tb_fuzz_clip());
    g_ptr_array_add(seeds, tb_fuzz_save(clips, tb_cvsd_wav_format.name));
    g_ptr_array_add(seeds, tb_fuzz_save(clips, tb_bare_cvsd_format.name));
}

const TbFuzzTarget tb_cvsd_target = {"cvsd", run, add_seeds};
