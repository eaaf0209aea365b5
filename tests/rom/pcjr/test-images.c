/* The four layouts for the PCjr: build, reopen, verify and run. */
#include "core/base/error.h"
#include "core/hardware/pcjr/checks.h"
#include "core/rom/pcjr/audition.h"
#include "core/rom/pcjr/layouts.h"
#include "core/rom/pcjr/listen.h"
#include "core/rom/rom.h"
#include "tests/hardware/pcjr/rig.h"
#include "tests/support/support.h"

#define VERSION_OFFSET 25

static TbVocabulary *
new_mixed_vocabulary(void)
{
    TbVocabulary *vocabulary = tb_vocabulary_new("Größe");
    TbEntry *original = tb_rig_lpc_entry("get ready", 30);
    TbEntry *twin = tb_entry_duplicate(original);
    TbEntry *clip = tb_rig_cvsd_entry("clip", 90, 2, 0);

    original->alias_group = tb_entry_new_alias_group();
    clip->alias_group = tb_entry_new_alias_group();
    clip->coding.cvsd.clock = TB_CVSD_CLOCK_PS2;
    clip->coding.cvsd.leak_ms = 2;
    tb_entry_set_name(twin, "twin");
    tb_vocabulary_append(vocabulary, original);
    tb_vocabulary_append(vocabulary, tb_rig_lpc_entry("", 2));
    tb_vocabulary_append(vocabulary, tb_entry_new("empty"));
    tb_vocabulary_append(vocabulary, tb_entry_copy(original));
    tb_vocabulary_append(vocabulary, twin);
    tb_vocabulary_append(vocabulary, clip);
    tb_vocabulary_append(vocabulary, tb_entry_copy(clip));
    tb_vocabulary_append(vocabulary, tb_rig_cvsd_entry("日本語", 60, 3, 300));
    tb_vocabulary_append(vocabulary, tb_entry_new("last"));
    return vocabulary;
}

static void
assert_regions_tile(const TbImage *image)
{
    gsize end = 0;

    for (guint i = 0; i < image->regions->len; i++) {
        const TbRegion *region = &g_array_index(image->regions, TbRegion, i);

        g_assert_cmpuint(region->offset, ==, end);
        end += region->n_bytes;
    }
    g_assert_cmpuint(end % image->page_bytes, ==, 0);
    if (image->bytes != NULL)
        g_assert_cmpuint(end, ==, g_bytes_get_size(image->bytes));
}

static guint
count_failures(GBytes *image)
{
    g_autoptr(TbReport) report = tb_rom_verify(image, NULL, NULL);

    return report->n_failures;
}

static void
assert_round_trip(const TbRomLayout *layout, const char *suffix, const TbVocabulary *vocabulary)
{
    g_autoptr(TbImage) image = tb_rom_build(layout, vocabulary, &(TbBuildOptions){suffix}, NULL);
    g_autoptr(TbVocabulary) read = tb_rom_read(image->bytes, NULL, NULL);
    g_autofree guint *originals = tb_vocabulary_find_originals(vocabulary);
    g_autofree guint *read_originals = tb_vocabulary_find_originals(read);

    assert_regions_tile(image);
    g_assert_cmpstr(read->image_layout, ==, layout->name);
    g_assert_cmpstr(read->title, ==, vocabulary->title);
    g_assert_cmpuint(read->remarks->len, ==, 0);
    g_assert_cmpuint(tb_vocabulary_count(read), ==, tb_vocabulary_count(vocabulary));
    for (guint i = 0; i < tb_vocabulary_count(read); i++) {
        const TbEntry *before = tb_vocabulary_get(vocabulary, i);
        const TbEntry *after = tb_vocabulary_get(read, i);

        g_assert_cmpstr(after->name, ==, before->name);
        g_assert_true(g_bytes_equal(after->data, before->data));
        g_assert_true(tb_coding_equal(&after->coding, &before->coding));
        g_assert_cmpuint(read_originals[i], ==, originals[i]);
        g_assert_cmpint(after->address, ==, g_array_index(image->offsets, gint64, i));
    }

    g_autoptr(TbImage) again = layout->write(read, &(TbBuildOptions){suffix});
    g_assert_true(g_bytes_equal(again->bytes, image->bytes));
}

static void
test_round_trip(gconstpointer layout)
{
    g_autoptr(TbVocabulary) vocabulary = new_mixed_vocabulary();
    g_autoptr(TbImage) image = tb_rom_build(layout, vocabulary, &(TbBuildOptions){0}, NULL);

    assert_round_trip(layout, NULL, vocabulary);
    assert_round_trip(layout, ".JRC", vocabulary);
    g_assert_cmpuint(image->speech_bytes, ==, 30 + 2 + 90 + 60);
    g_assert_cmpuint(image->warnings->len, ==, 0);
    g_assert_cmpuint(count_failures(image->bytes), ==, 0);
}

static GBytes *
with_byte(GBytes *image, gsize offset, guint8 change)
{
    guint8 *bytes = g_memdup2(g_bytes_get_data(image, NULL), g_bytes_get_size(image));

    bytes[offset] ^= change;
    return g_bytes_new_take(bytes, g_bytes_get_size(image));
}

static void
test_damage(gconstpointer data)
{
    const TbRomLayout *layout = data;
    g_autoptr(TbVocabulary) vocabulary = new_mixed_vocabulary();
    g_autoptr(TbImage) image = layout->write(vocabulary, &(TbBuildOptions){0});
    gsize speech = g_array_index(image->offsets, gint64, 0);
    g_autoptr(GBytes) flipped = with_byte(image->bytes, speech + 3, 0x10);
    g_autoptr(GBytes) newer = with_byte(image->bytes, VERSION_OFFSET, 3);
    g_autoptr(TbVocabulary) read = tb_rom_read(flipped, NULL, NULL);
    g_autoptr(GError) error = NULL;

    g_assert_cmpuint(read->remarks->len, ==, 1);
    g_assert_cmpuint(count_failures(flipped), >, 0);
    g_assert_null(tb_rom_read(newer, NULL, &error));
    g_assert_error(error, TB_ERROR, TB_ERROR_NEWER_VERSION);

    /* Descriptor, table and directory: any byte may be wrong, and reading succeeds or says why. */
    for (gsize offset = VERSION_OFFSET + 2; offset < speech + 350; offset++) {
        g_autoptr(GBytes) damaged = with_byte(image->bytes, offset % g_bytes_get_size(image->bytes),
                                              g_test_rand_int_range(1, 256));
        g_autoptr(GError) reason = NULL;
        g_autoptr(TbVocabulary) result = layout->read(damaged, NULL, &reason);

        g_assert_true((result == NULL) == (reason != NULL));
        offset += offset == 48 ? speech - 110 : 0;
    }
}

/* The sums are right, so only running the BIOS can tell. */
static void
test_verify_runs_the_bios(void)
{
    g_autoptr(TbVocabulary) vocabulary = new_mixed_vocabulary();
    g_autoptr(GBytes) rom = tb_rig_build(&tb_pcjr_layout, vocabulary);
    guint8 *bytes = g_memdup2(g_bytes_get_data(rom, NULL), TB_CARD_ROM_BYTES);
    g_autoptr(GBytes) broken = g_bytes_new_take(bytes, TB_CARD_ROM_BYTES);
    guint8 *refill = memmem(bytes, TB_CARD_PAGE_BYTES, "\xB3\x08\xE8", 3); /* mov bl, 8; call */

    refill[1] = 1;
    tb_rig_balance(bytes);
    g_assert_cmpuint(count_failures(broken), >, 0);
}

static void
test_full_card(void)
{
    g_autoptr(TbVocabulary) vocabulary = tb_vocabulary_new("full");

    for (guint i = 0; i < 300; i++)
        tb_vocabulary_append(vocabulary, tb_rig_lpc_entry("name", g_test_rand_int_range(40, 100)));
    tb_vocabulary_append(vocabulary, tb_entry_new("last"));

    g_autoptr(TbImage) roomy = tb_pcjr_layout.write(vocabulary, NULL);
    gsize room = roomy->capacity_bytes - roomy->speech_bytes;
    tb_vocabulary_replace(vocabulary, 300, tb_rig_lpc_entry("last", room));
    assert_round_trip(&tb_pcjr_layout, NULL, vocabulary);

    g_autoptr(GBytes) rom = tb_rig_build(&tb_pcjr_layout, vocabulary);
    g_assert_cmpuint(count_failures(rom), ==, 0);

    tb_vocabulary_replace(vocabulary, 300, tb_rig_lpc_entry("last", room + 7));
    g_autoptr(TbImage) over = tb_pcjr_layout.write(vocabulary, NULL);
    g_assert_null(over->bytes);
    g_assert_cmpuint(over->excess_bytes, ==, 7);
    tb_assert_contains((const char *)g_ptr_array_index(over->problems, 0), "7 bytes");
    assert_regions_tile(over);
}

static void
assert_problem(const TbVocabulary *vocabulary, const char *part)
{
    g_autoptr(TbImage) image = tb_pcjr_layout.write(vocabulary, NULL);

    g_assert_null(image->bytes);
    tb_assert_contains((const char *)g_ptr_array_index(image->problems, 0), part);
    assert_regions_tile(image);
}

static void
test_problems(void)
{
    g_autoptr(TbVocabulary) vocabulary = tb_vocabulary_new(NULL);

    tb_vocabulary_append(vocabulary, tb_rig_lpc_entry("long", 4096));
    assert_problem(vocabulary, "4095");
    tb_vocabulary_replace(vocabulary, 0, tb_rig_cvsd_entry("long", 8000, 0, 0));
    assert_problem(vocabulary, "8000 bytes");
    tb_vocabulary_replace(vocabulary, 0, tb_rig_cvsd_entry("fast", 10, 0, 63));
    assert_problem(vocabulary, "bit rate");

    tb_vocabulary_replace(vocabulary, 0, tb_rig_cvsd_entry("fastest", 3500, 0, 64));
    g_autoptr(GBytes) rom = tb_rig_build(&tb_pcjr_layout, vocabulary);
    g_assert_cmpuint(count_failures(rom), ==, 0);

    for (guint i = 0; i < 4; i++)
        tb_vocabulary_append(vocabulary, tb_rig_cvsd_entry("over half", 3500, 0, 0));
    assert_problem(vocabulary, "cross a page");
    for (guint i = 0; i < 2000; i++)
        tb_vocabulary_append(vocabulary, tb_entry_new(NULL));
    assert_problem(vocabulary, "word table");
}

static void
test_repairs(void)
{
    g_autoptr(TbVocabulary) vocabulary = tb_test_random_vocabulary(TB_CHIP_TMS5100, 1);
    g_autoptr(GBytes) no_stop = tb_test_hex("A5 28 26 C2 DD 13 E7 D2 00 C5 44 C0");
    g_autoptr(GBytes) surplus = tb_test_hex("A5 28 26 C2 DD 13 E7 D2 00 C5 44 C0 03 60 12 34");

    tb_vocabulary_append(vocabulary, tb_entry_new_lpc("no stop", TB_CHIP_TMS5220, no_stop));
    tb_vocabulary_append(vocabulary, tb_entry_new_lpc("surplus", TB_CHIP_TMS5220C, surplus));

    g_autoptr(TbImage) image = tb_pcjr_layout.write(vocabulary, NULL);
    g_autoptr(TbVocabulary) read = tb_rom_read(image->bytes, NULL, NULL);
    g_assert_cmpuint(image->warnings->len, ==, 2);
    g_assert_cmpuint(tb_vocabulary_get(read, 0)->n_frames, ==,
                     tb_vocabulary_get(vocabulary, 0)->n_frames);
    g_assert_false(tb_vocabulary_get(read, 1)->lacks_stop);
    g_assert_cmpuint(g_bytes_get_size(tb_vocabulary_get(read, 2)->data), ==, 13);
    g_assert_cmpuint(count_failures(image->bytes), ==, 0);
}

static void
test_jrc(void)
{
    g_autoptr(TbVocabulary) vocabulary = tb_vocabulary_new(NULL);

    tb_vocabulary_append(vocabulary, tb_rig_cvsd_entry("clip", 9000, 5, 0));

    g_autoptr(TbImage) image = tb_cartridge_layout.write(vocabulary, &(TbBuildOptions){".jrc"});
    const guint8 *bytes = g_bytes_get_data(image->bytes, NULL);
    g_assert_cmpuint(g_bytes_get_size(image->bytes), ==, 512 + 16384);
    g_assert_cmpmem(bytes, 27, "PCjr Cartridge image file\r\n", 27);
    g_assert_cmpmem(bytes + 57, 2, "\r\n", 2);
    g_assert_cmpmem(bytes + 459, 7, "\x1A\x01\x00\x00\xE0\x00\x00", 7);
    g_assert_cmpmem(bytes + 512, 3, "\x55\xAA\x20", 3);
    g_assert_cmphex(tb_module_crc(bytes + 512, 16384), ==, 0);
    g_assert_cmpuint(count_failures(image->bytes), ==, 0);
}

static void
test_player(gconstpointer layout)
{
    static const struct {
        const char *arguments;
        guint8 exit_code;
        guint n_lpc_bytes; /* with the closing zeros */
        guint n_cvsd_bytes;
    } cases[] = {
        {"", 0, 3 * 31 + 9, 240}, {"GET_Ready", 0, 31, 0}, {" 6  twin 3", 0, 31, 90},
        {"get", 4, 0, 0},         {"10", 4, 0, 0},         {"0", 4, 0, 0},
        {"65537", 4, 0, 0},       {"1 twins", 4, 31, 0},
    };
    g_autoptr(TbVocabulary) vocabulary = new_mixed_vocabulary();
    g_autoptr(GBytes) image = tb_rig_build(layout, vocabulary);
    g_autoptr(GBytes) bios = tb_card_rom_blank(TB_CARD_PCJR);
    gboolean is_cartridge = layout == &tb_cartridge_layout;

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(TbPcjr) machine =
            tb_pcjr_new(&(TbPcjrOptions){TB_CARD_PCJR, bios, is_cartridge ? image : NULL});

        if (is_cartridge)
            g_assert_true(tb_pcjr_begin_command(machine, "SAY", cases[i].arguments));
        else
            tb_pcjr_begin_program(machine, image, cases[i].arguments);
        g_assert_true(tb_pcjr_finish(machine, 5));
        g_assert_cmpint(machine->result, ==, cases[i].exit_code);
        g_assert_cmpuint(machine->transcript.lpc->len, ==, cases[i].n_lpc_bytes);
        g_assert_cmpuint(machine->transcript.cvsd->len, ==, cases[i].n_cvsd_bytes);
        g_assert_cmpstr(g_strchomp(machine->screen->str), ==,
                        cases[i].exit_code != 0 ? "No such word" : "");
        g_assert_cmpint(machine->sound_source, ==, 0);
    }
}

static void
test_player_without_card(void)
{
    g_autoptr(TbVocabulary) vocabulary = new_mixed_vocabulary();
    g_autoptr(GBytes) program = tb_rig_build(&tb_dos_layout, vocabulary);
    g_autoptr(GBytes) no_rom = g_bytes_new_take(g_malloc0(TB_CARD_ROM_BYTES), TB_CARD_ROM_BYTES);
    g_autoptr(TbPcjr) machine = tb_pcjr_new(&(TbPcjrOptions){.rom = no_rom});

    tb_pcjr_begin_program(machine, program, "");
    g_assert_true(tb_pcjr_finish(machine, 0));
    g_assert_cmpint(machine->result, ==, 1);
    tb_assert_contains(machine->screen->str, "does not answer");
}

/* Made by the first release. It must never be made again. */
static void
test_version_1(void)
{
    static const char *const names[] = {"get ready", "",     "empty",  "get ready", "twin",
                                        "clip",      "clip", "日本語", "last"};
    static const guint lengths[] = {30, 2, 0, 30, 30, 90, 90, 60, 0};
    static const guint expected_originals[] = {0, 1, 2, 0, 4, 5, 5, 7, 8};
    g_autofree char *path = tb_test_source_path("tests/fixtures/card-v1.rom");
    g_autoptr(GBytes) rom = tb_test_read(path);
    g_autoptr(TbVocabulary) read = tb_rom_read(rom, NULL, NULL);
    g_autofree guint *originals = tb_vocabulary_find_originals(read);

    g_assert_cmpstr(read->title, ==, "Größe");
    g_assert_cmpmem(originals, tb_vocabulary_count(read) * sizeof *originals, expected_originals,
                    sizeof expected_originals);
    for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
        g_assert_cmpstr(tb_vocabulary_get(read, i)->name, ==, names[i]);
        g_assert_cmpuint(tb_vocabulary_get(read, i)->n_bytes, ==, lengths[i]);
    }

    const TbCvsdFormat *clip = &tb_vocabulary_get(read, 6)->coding.cvsd;
    g_assert_cmpint(clip->speed, ==, 2);
    g_assert_cmpint(clip->clock, ==, TB_CVSD_CLOCK_PS2);
    g_assert_cmpfloat(clip->leak_ms, ==, 2);
    g_assert_cmpint(tb_vocabulary_get(read, 7)->coding.cvsd.divisor, ==, 300);
    g_assert_cmpuint(count_failures(rom), ==, 0);
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    for (const TbRomLayout *const *layout = tb_pcjr_layouts; *layout != NULL; layout++) {
        g_autofree char *round_trip = g_strdup_printf("/images/%s/round-trip", (*layout)->name);
        g_autofree char *damage = g_strdup_printf("/images/%s/damage", (*layout)->name);

        g_test_add_data_func(round_trip, *layout, test_round_trip);
        g_test_add_data_func(damage, *layout, test_damage);
    }
    g_test_add_func("/images/pcjr/verify-runs-the-bios", test_verify_runs_the_bios);
    g_test_add_func("/images/pcjr/full", test_full_card);
    g_test_add_func("/images/pcjr/problems", test_problems);
    g_test_add_func("/images/pcjr/repairs", test_repairs);
    g_test_add_func("/images/pcjr/version-1", test_version_1);
    g_test_add_func("/images/cartridge/jrc", test_jrc);
    g_test_add_data_func("/images/cartridge/player", &tb_cartridge_layout, test_player);
    g_test_add_data_func("/images/dos/player", &tb_dos_layout, test_player);
    g_test_add_func("/images/dos/no-card", test_player_without_card);
    return g_test_run();
}
