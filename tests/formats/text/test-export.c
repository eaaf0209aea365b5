#include "core/base/error.h"
#include "tests/formats/streams.h"

#define STRICT "-Wall", "-Wextra", "-Wpedantic", "-Werror", "-trigraphs"

static const char *const awkward_names[] = {
    "2 go", "a-b",        "a b",  "A_B", "a_b_3",     "int",   "",        "",
    "*/ x", "ends in \\", "?\?/", "ax",  "db",        "é語",   "\"q\"",   "a\nb",
    "-ing", "007",        "a: b", "# c", "x = {1,2}", " pad ", "PROGMEM", "%41",
};

static TbVocabulary *
awkward_vocabulary(void)
{
    TbVocabulary *words = tb_test_random_vocabulary(TB_CHIP_TMS5220, G_N_ELEMENTS(awkward_names));

    for (guint i = 0; i < G_N_ELEMENTS(awkward_names); i++)
        tb_entry_set_name(tb_vocabulary_get(words, i), awkward_names[i]);
    tb_vocabulary_insert(words, 3, tb_entry_new("slot"));
    tb_vocabulary_append(words, tb_entry_new("last slot"));
    return words;
}

static void
append_hex(TbVocabulary *vocabulary, const char *key, const char *value, const char *hex)
{
    g_autoptr(GBytes) data = tb_test_hex(hex);
    TbEntry *entry = tb_entry_new(value);
    TbCoding coding = entry->coding;

    g_assert_true(tb_coding_set(&coding, key, value, NULL));
    tb_entry_set_data(entry, &coding, data);
    tb_vocabulary_append(vocabulary, entry);
}

static void
assert_round_trip(const TbVocabulary *words, const char *format, TbBitOrder bit_order)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) text =
        tb_save_bytes(words, NULL, &(TbWriteOptions){format, bit_order}, &error);

    g_assert_no_error(error);
    g_autoptr(TbVocabulary) read = tb_open_bytes(NULL, text, NULL, &error);
    g_assert_no_error(error);
    tb_test_assert_same_speech(words, read);
}

static void
test_round_trip(gconstpointer format)
{
    static const char *const hold_anything[] = {"c", "asm", "hex", "json", NULL};
    g_autoptr(TbVocabulary) words = awkward_vocabulary();

    if (g_strv_contains(hold_anything, format)) {
        append_hex(words, "chip", "tms5100", TB_STREAM_TMS5100);
        append_hex(words, "chip", "tms5200", TB_STREAM_TMS5220 " FF FF");
        append_hex(words, "chip", "tms5220", TB_STREAM_REVERSED);
        append_hex(words, "codec", "cvsd", "AA");
    }
    assert_round_trip(words, format, TB_BIT_ORDER_LSB_FIRST);
    assert_round_trip(words, format, TB_BIT_ORDER_MSB_FIRST);
}

static gboolean
has_program(const char *name)
{
    g_autofree char *path = g_find_program_in_path(name);

    if (path == NULL)
        g_test_skip_printf("%s is not installed", name);
    return path != NULL;
}

#define ASSERT_RUNS(...) assert_runs((const char *const[]){__VA_ARGS__, NULL})

static void
assert_runs(const char *const *argv)
{
    g_autoptr(TbTestRun) run = tb_test_run(argv);

    g_assert_cmpstr(run->messages, ==, "");
    g_assert_cmpint(run->status, ==, 0);
}

static void
assert_holds_all_bytes(const char *name, const TbVocabulary *words)
{
    g_autoptr(GBytes) built = tb_test_get(name);
    g_autoptr(GByteArray) all = g_byte_array_new();

    for (guint i = 0; i < tb_vocabulary_count(words); i++) {
        const TbEntry *entry = tb_vocabulary_get(words, i);

        g_byte_array_append(all, g_bytes_get_data(entry->data, NULL), entry->n_bytes);
    }
    g_assert_cmpmem(g_bytes_get_data(built, NULL), g_bytes_get_size(built), all->data, all->len);
}

static void
test_compiles(void)
{
    g_autoptr(TbVocabulary) words = awkward_vocabulary();

    if (!has_program("gcc"))
        return;
    tb_test_save(words, "2 words.h");
    tb_test_save(words, "words.c");
    tb_test_save(words, "words.ino");
    tb_test_put_text("twice.c", "#include \"2 words.h\"\n#include \"2 words.h\"\n"
                                "const uint8_t *first = sp_2_go;\n");
    tb_test_put_text("Talkie.h", "#include <stdint.h>\n#define PROGMEM\n"
                                 "typedef struct { void (*say)(const uint8_t *); } Talkie;\n");
    tb_test_put_text("dump.c",
                     "#include <stdio.h>\n#include \"words.c\"\n"
                     "int main(void) {\n"
                     "  FILE *out = fopen(\"words.bin\", \"wb\");\n"
                     "  const struct speech_words_word *w = speech_words_words;\n"
                     "  for (size_t n = sizeof speech_words_words / sizeof *w; n--; w++)\n"
                     "    if (w->data) fwrite(w->data, 1, w->size, out);\n"
                     "  return fclose(out);\n"
                     "}\n");
    ASSERT_RUNS("gcc", STRICT, "-fsyntax-only", "twice.c");
    ASSERT_RUNS("gcc", STRICT, "-fsyntax-only", "-I.", "-xc", "words.ino");
    ASSERT_RUNS("gcc", STRICT, "dump.c", "-o", "dump");
    ASSERT_RUNS("./dump");
    assert_holds_all_bytes("words.bin", words);
}

static void
test_assembles(void)
{
    g_autoptr(TbVocabulary) words = awkward_vocabulary();

    if (!has_program("nasm"))
        return;
    tb_test_save(words, "words.asm");
    ASSERT_RUNS("nasm", "-Werror", "-fbin", "words.asm", "-o", "words.bin");
    assert_holds_all_bytes("words.bin", words);
}

static void
test_talkie_gets_what_it_plays(void)
{
    g_autoptr(TbVocabulary) words = tb_vocabulary_new(NULL);
    g_autoptr(GPtrArray) remarks = g_ptr_array_new_with_free_func(g_free);
    TbWriteOptions options = {"talkie", .remarks = remarks};
    g_autoptr(GError) error = NULL;

    append_hex(words, "chip", "tms5100", TB_STREAM_TMS5100);
    append_hex(words, "chip", "tms5220", TB_STREAM_CUT);

    g_autoptr(GBytes) header = tb_save_bytes(words, NULL, &options, NULL);
    g_autoptr(TbVocabulary) read = tb_open_bytes(NULL, header, NULL, NULL);
    g_autofree char *said = tb_test_join_remarks(remarks);
    tb_assert_contains(said, "1 entry was converted");
    tb_assert_contains(said, "stop frame");
    g_assert_cmpint(tb_vocabulary_get(read, 0)->coding.lpc.chip, ==, TB_CHIP_TMS5220);
    g_assert_cmpuint(tb_vocabulary_get(read, 0)->n_frames, ==, 5);
    g_assert_false(tb_vocabulary_get(read, 0)->lacks_stop);
    tb_test_assert_hex(tb_vocabulary_get(read, 1)->data, TB_STREAM_TMS5220);

    append_hex(words, "codec", "cvsd", "AA AA");
    g_assert_null(tb_save_bytes(words, NULL, &options, &error));
    g_assert_error(error, TB_ERROR, TB_ERROR_UNSUPPORTED);
}

static void
test_talkie_words_return(void)
{
    tb_test_put_text(
        "in.h",
        "uint8_t spt_GO[] = {0xA5,0x28,0x26,0xC2,0xDD,0x13,0xE7,0xD2,0x00,0xC5,0x44,0xC0,0x03,0xFF};");

    g_autoptr(TbVocabulary) words = tb_test_open("in.h", NULL);
    g_autoptr(GBytes) header = tb_save_bytes(words, "out.h", NULL, NULL);
    g_autofree char *text = g_strndup(g_bytes_get_data(header, NULL), g_bytes_get_size(header));
    tb_assert_contains(text, "const uint8_t spt_GO[] PROGMEM");
    assert_round_trip(words, "talkie", TB_BIT_ORDER_LSB_FIRST);
}

static void
test_basic_limits(void)
{
    g_autoptr(TbVocabulary) words = awkward_vocabulary();
    g_autoptr(GBytes) program = tb_save_bytes(words, "words.bas", NULL, NULL);
    g_autofree char *text = g_strndup(g_bytes_get_data(program, NULL), g_bytes_get_size(program));
    g_auto(GStrv) lines = g_strsplit(text, "\r\n", -1);
    gint64 last_number = 0;

    g_assert_true(g_str_is_ascii(text));
    for (guint i = 0; lines[i + 1] != NULL; i++) {
        gint64 number = g_ascii_strtoll(lines[i], NULL, 10);

        g_assert_cmpint(number, >, last_number);
        g_assert_cmpuint(strlen(lines[i]), <, 255);
        last_number = number;
    }

    g_autoptr(GBytes) speech = tb_test_random_stream((TbLpcFormat){TB_CHIP_TMS5220}, 2000);
    g_autoptr(GError) error = NULL;
    tb_vocabulary_append(words, tb_entry_new_lpc("speech", TB_CHIP_TMS5220, speech));
    g_assert_null(tb_save_bytes(words, "words.bas", NULL, &error));
    g_assert_error(error, TB_ERROR, TB_ERROR_NO_ROOM);
}

int
main(int argc, char **argv)
{
    static const char *const formats[] = {"talkie", "arduino", "c", "asm", "basic", "hex", "json"};

    tb_test_init(&argc, &argv);
    for (gsize i = 0; i < G_N_ELEMENTS(formats); i++) {
        g_autofree char *path = g_strconcat("/export/round-trip/", formats[i], NULL);

        g_test_add_data_func(path, formats[i], test_round_trip);
    }
    g_test_add_func("/export/compiles", test_compiles);
    g_test_add_func("/export/assembles", test_assembles);
    g_test_add_func("/export/talkie-gets-what-it-plays", test_talkie_gets_what_it_plays);
    g_test_add_func("/export/talkie-words-return", test_talkie_words_return);
    g_test_add_func("/export/basic-limits", test_basic_limits);
    return g_test_run();
}
