/* Card ROMs that Talkbench did not make. */
#include "core/base/error.h"
#include "core/rom/pcjr/layouts.h"
#include "core/rom/rom.h"
#include "tests/hardware/pcjr/rig.h"
#include "tests/support/support.h"

/* As in other-bios.asm. */
#define TABLE 0x401
#define PAGE_COUNTS 0x300
#define FIRST_SPEECH 0xC15
#define SIGNATURE_OFFSET 16

typedef enum {
    BIOS_PLAIN,
    BIOS_INVERTING,
    BIOS_HANGING, /* and the table has a spare entry after each run */
    BIOS_ABSENT,
} Bios;

static GBytes *
assemble(Bios bios)
{
    g_autofree char *path = tb_test_source_path("tests/rom/pcjr/other-bios.asm");
    g_autofree char *source = g_strdup_printf(
        "%s\n%%include \"%s\"", bios == BIOS_INVERTING ? "%define INVERTED" : "", path);

    if (bios == BIOS_HANGING)
        return tb_test_hex("55 AA 10 EB FE");
    return bios == BIOS_ABSENT ? tb_test_hex("55 AA 10 CB") : tb_rig_assemble(source);
}

static TbVocabulary *
new_words(guint n_words)
{
    TbVocabulary *words = tb_vocabulary_new(NULL);

    for (guint i = 0; i < n_words; i++)
        tb_vocabulary_append(words, tb_rig_lpc_entry(NULL, g_test_rand_int_range(9, 30)));
    return words;
}

/* Gives each entry its address. Whatever is not code, table or speech is noise. */
static GBytes *
make_rom(TbVocabulary *words, Bios bios)
{
    g_autoptr(GBytes) code = assemble(bios);
    guint8 *rom = g_malloc(TB_CARD_ROM_BYTES);
    guint8 *pointer = rom + TABLE;
    guint position = 0;

    for (guint i = 0; i < TB_CARD_ROM_BYTES; i++)
        rom[i] = (guint8)g_test_rand_int();
    tb_put_le16(pointer - 2, 0xFFFF);
    for (gsize page = 0; page < TB_CARD_N_PAGES; page++) {
        guint end = tb_vocabulary_count(words) * (page + 1) / TB_CARD_N_PAGES;
        guint8 *start = rom + page * TB_CARD_PAGE_BYTES;
        guint offset = FIRST_SPEECH;

        memcpy(start, g_bytes_get_data(code, NULL), g_bytes_get_size(code));
        rom[PAGE_COUNTS + page] = end - position;
        for (; position < end; position++, pointer += 2) {
            TbEntry *word = tb_vocabulary_get(words, position);
            const guint8 *bytes = g_bytes_get_data(word->data, NULL);

            word->address = start + offset - rom;
            tb_put_le16(pointer, offset);
            for (gsize i = 0; i < g_bytes_get_size(word->data); i++)
                start[offset++] = bios == BIOS_INVERTING ? ~bytes[i] : bytes[i];
        }
        for (guint i = 0; i < (bios == BIOS_HANGING ? 2 : 1); i++, pointer += 2)
            tb_put_le16(pointer, offset);
    }
    tb_put_le16(pointer, 0xFFFF);
    tb_rig_balance(rom);
    return g_bytes_new_take(rom, TB_CARD_ROM_BYTES);
}

static TbVocabulary *
assert_reads_as(GBytes *rom, const TbVocabulary *words, gboolean has_addresses)
{
    g_autoptr(GError) error = NULL;
    TbVocabulary *found = tb_rom_read(rom, NULL, &error);

    g_assert_no_error(error);
    g_assert_cmpuint(tb_vocabulary_count(found), ==, tb_vocabulary_count(words));
    for (guint i = 0; i < tb_vocabulary_count(words); i++) {
        const TbEntry *word = tb_vocabulary_get(words, i);

        g_assert_true(g_bytes_equal(tb_vocabulary_get(found, i)->data, word->data));
        g_assert_cmpint(tb_vocabulary_get(found, i)->address, ==,
                        has_addresses ? word->address : TB_NO_ADDRESS);
    }
    return found;
}

static void
test_by_its_bios(void)
{
    g_autoptr(TbVocabulary) words = new_words(196);
    g_autoptr(GBytes) rom = make_rom(words, BIOS_PLAIN);
    g_autoptr(TbVocabulary) found = assert_reads_as(rom, words, TRUE);

    g_assert_cmpstr(tb_vocabulary_get(found, 0)->name, ==, "danger");
    g_assert_cmpstr(tb_vocabulary_get(found, 195)->name, ==, "fast chime");
    g_assert_cmpuint(found->remarks->len, ==, 1);

    /* Its words go into a custom ROM beside a new one. */
    tb_vocabulary_append(found, tb_rig_lpc_entry("new", 50));
    g_autoptr(GBytes) custom = tb_rig_build(&tb_pcjr_layout, found);
    g_autoptr(TbReport) report = tb_rom_verify(custom, NULL, NULL);
    g_assert_cmpuint(report->n_failures, ==, 0);
}

static void
test_scrambled_speech(void)
{
    g_autoptr(TbVocabulary) words = new_words(8);
    g_autoptr(GBytes) rom = make_rom(words, BIOS_INVERTING);
    g_autoptr(TbVocabulary) found = assert_reads_as(rom, words, FALSE);
    g_autoptr(TbReport) report = tb_rom_verify(rom, NULL, NULL);

    g_assert_cmpstr(tb_vocabulary_get(found, 7)->name, ==, "word 8");
    g_assert_cmpuint(report->n_failures, ==, 0);
}

static void
test_by_its_table(gconstpointer bios)
{
    g_autoptr(TbVocabulary) words = new_words(196);
    g_autoptr(GBytes) rom = make_rom(words, GPOINTER_TO_INT(bios));
    g_autoptr(TbVocabulary) found = assert_reads_as(rom, words, TRUE);
    g_autoptr(TbReport) report = tb_rom_verify(rom, NULL, NULL);

    tb_assert_contains((const char *)g_ptr_array_index(found->remarks, 0), "pointer table");
    g_assert_cmpuint(report->n_failures, ==, 1);
}

/* With its signature rubbed out, one of ours is a foreign ROM that speaks by interrupt. */
static void
test_by_interrupt(void)
{
    for (TbCardProfile profile = TB_CARD_PCJR; profile <= TB_CARD_PS2; profile++) {
        g_autoptr(TbVocabulary) words = new_words(5);

        tb_vocabulary_insert(words, 2, tb_entry_new(NULL));
        tb_vocabulary_append(words, tb_rig_lpc_entry(NULL, 3));

        g_autoptr(GBytes) ours = tb_rig_build(tb_card_layout(profile), words);
        g_autoptr(TbVocabulary) placed = tb_rom_read(ours, NULL, NULL);
        guint8 *bytes = g_memdup2(g_bytes_get_data(ours, NULL), TB_CARD_ROM_BYTES);
        g_autoptr(GBytes) rom = g_bytes_new_take(bytes, TB_CARD_ROM_BYTES);

        bytes[SIGNATURE_OFFSET] = 0;
        tb_rig_balance(bytes);
        tb_vocabulary_unref(assert_reads_as(rom, placed, TRUE));
    }
}

static void
test_no_words(void)
{
    g_autoptr(TbVocabulary) nothing = new_words(0);
    g_autoptr(GBytes) rom = make_rom(nothing, BIOS_ABSENT);
    g_autoptr(GError) error = NULL;

    g_assert_null(tb_rom_read(rom, NULL, &error));
    g_assert_error(error, TB_ERROR, TB_ERROR_UNRECOGNISED);
}

static void
test_table_and_sounds_come_out(void)
{
    g_autoptr(TbVocabulary) words = new_words(4);
    g_autoptr(GBytes) rom = make_rom(words, BIOS_PLAIN);
    g_autofree char *path = tb_test_write("dump.bin", rom);
    g_autoptr(TbTestRun) list = TB_CLI("list", path, "--csv");
    g_autoptr(TbTestRun) render = TB_CLI("render", path, "--index", "4", "-o", "word.wav");
    g_autoptr(TbTestRun) trace =
        TB_CLI("trace", path, "--index", "4", "--foreground", "-o", "a.vcd");

    tb_assert_contains(list->output, "4,word 4,lpc,0x6C15,");
    g_assert_cmpint(render->status, ==, 0);
    g_assert_cmpint(trace->status, ==, 0);
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/foreign/bios", test_by_its_bios);
    g_test_add_func("/foreign/scrambled", test_scrambled_speech);
    g_test_add_data_func("/foreign/table", GINT_TO_POINTER(BIOS_ABSENT), test_by_its_table);
    g_test_add_data_func("/foreign/hanging", GINT_TO_POINTER(BIOS_HANGING), test_by_its_table);
    g_test_add_func("/foreign/interrupt", test_by_interrupt);
    g_test_add_func("/foreign/no-words", test_no_words);
    g_test_add_func("/foreign/export", test_table_and_sounds_come_out);
    return g_test_run();
}
