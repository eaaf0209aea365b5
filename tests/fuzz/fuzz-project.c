/* A project's JSON. It is zipped here with fixed speech, image and recording, because no mutation
 * of an archive gets past its CRCs. */
#include "core/formats/project/layout.h"
#include "core/formats/registry.h"
#include "core/formats/zip.h"
#include "core/rom/map.h"
#include "core/rom/rom.h"
#include "core/vocabulary/speech.h"
#include "tests/fuzz/common.h"

#define SOURCE_SAMPLES 80

/* The first is the JSON. */
static const GArray *
seed_members(void)
{
    static GArray *members;

    if (members == NULL) {
        g_autoptr(TbVocabulary) words = tb_vocabulary_copy(tb_fuzz_rom());
        g_autoptr(TbAudio) source = tb_audio_new(TB_LPC_RATE_HZ, SOURCE_SAMPLES);
        TbEntry *clip = tb_fuzz_clip();

        tb_entry_set_source(clip, source, "clip.wav", "clip");
        tb_entry_set_tag(clip, "level", "1");
        tb_vocabulary_append(words, clip);

        g_autoptr(GBytes) project = tb_fuzz_save(words, TB_PROJECT_FORMAT);
        members = tb_zip_read(project, NULL, TB_MAX_UNZIPPED_BYTES, NULL);
    }
    return members;
}

static GBytes *
zip_with(GBytes *json)
{
    g_autoptr(GArray) members = tb_zip_members_new();

    for (guint i = 0; i < seed_members()->len; i++) {
        const TbZipMember *member = &g_array_index(seed_members(), TbZipMember, i);

        tb_zip_members_add(members, member->name, i == 0 ? json : member->bytes, TRUE);
    }
    return tb_zip_write(members, NULL);
}

/* Addresses, layout and settings all come from the file, and these trust them most. */
static void
use(const TbVocabulary *words)
{
    const TbRomLayout *layout = tb_rom_find_layout(words->image_layout);
    g_autoptr(TbImage) map G_GNUC_UNUSED = tb_rom_map_original(words);

    if (layout != NULL)
        tb_image_free(layout->write(words, &(TbBuildOptions){0}));
    for (guint i = 0; i < tb_vocabulary_count(words); i++) {
        const TbEntry *entry = tb_vocabulary_get(words, i);

        if (entry->source != NULL) {
            tb_audio_unref(tb_entry_render(entry, TB_LPC_ANALOG));
            tb_audio_unref(tb_entry_trimmed_source(entry));
        }
    }
}

static gboolean
run(GBytes *json)
{
    g_autoptr(GBytes) project = zip_with(json);
    g_autoptr(GError) error = NULL;
    g_autoptr(TbVocabulary) words =
        tb_project_read(&(TbInput){.bytes = project}, &(TbReadOptions){0}, &error);

    if (!tb_fuzz_check_outcome(words, error))
        return FALSE;
    use(words);

    g_autoptr(GBytes) saved = tb_fuzz_save(words, TB_PROJECT_FORMAT);
    g_autoptr(TbVocabulary) again =
        tb_project_read(&(TbInput){.bytes = saved}, &(TbReadOptions){0}, &error);
    g_assert_no_error(error);
    tb_fuzz_check_same_speech(words, again);
    return TRUE;
}

static void
add_seeds(GPtrArray *seeds)
{
    g_ptr_array_add(seeds, g_bytes_ref(g_array_index(seed_members(), TbZipMember, 0).bytes));
}

const TbFuzzTarget tb_project_target = {"project", run, add_seeds};
