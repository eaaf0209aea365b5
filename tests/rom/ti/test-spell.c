#include "core/rom/ti/pair.h"
#include "core/rom/ti/spell.h"
#include "tests/rom/images.h"

#define BASE_SET "speak-and-spell"
#define MODULE "speak-and-spell-module"

static TbEntry *
find(const TbVocabulary *vocabulary, const char *name)
{
    guint position;

    g_assert_true(tb_vocabulary_find_name(vocabulary, name, &position));
    return tb_vocabulary_get(vocabulary, position);
}

static TbVocabulary *
make_named(const char *const *names)
{
    TbVocabulary *words = tb_test_words(BASE_SET, g_strv_length((char **)names));

    for (guint i = 0; names[i] != NULL; i++)
        tb_entry_set_name(tb_vocabulary_get(words, i), names[i]);
    return words;
}

#define NAMED(...) make_named((const char *const[]){__VA_ARGS__, NULL})

static void
test_record(void)
{
    g_autoptr(TbVocabulary) words = NAMED("colour");

    tb_entry_set_tag(find(words, "colour"), TB_TAG_SPELLING, "col-or");
    tb_entry_set_tag(find(words, "colour"), TB_TAG_LEVEL, "c");

    g_autoptr(TbImage) image = tb_test_lay_out(BASE_SET, words);
    const guint8 *bytes = g_bytes_get_data(image->bytes, NULL);
    guint record = tb_get_le16(bytes + TB_SPELL_HEADER_BYTES);
    g_assert_cmpmem(bytes, 4, "\0\0\1\0", 4);
    g_assert_cmpmem(bytes + record, 5, "\x82\x0E\x0B\x8E\x51", 5);
    g_assert_cmpuint(tb_get_le16(bytes + record + 5), ==, record + 9);
    g_assert_cmpuint(tb_get_le16(bytes + record + 7), ==, 1);
    tb_test_assert_says(image->warnings, "“colour” → “COLOR”");
    tb_test_assert_says(image->warnings, "no words: “A”, “B”, “D”");
    tb_test_assert_says(image->warnings, "stay silent (58)");

    g_autoptr(TbVocabulary) read = tb_test_read_image(image->bytes);
    g_assert_cmpstr(tb_entry_get_tag(find(read, "COLOR"), TB_TAG_SPELLING), ==, "COL-OR");
    g_assert_cmpstr(tb_entry_get_tag(find(read, "COLOR"), TB_TAG_LEVEL), ==, "C");
}

static void
test_defaults(void)
{
    g_autoptr(TbVocabulary) words = NAMED("one", "b", "7", "Spell", "two", "don't", "four");
    g_autoptr(GBytes) image = tb_test_build_image(BASE_SET, words);
    g_autoptr(TbVocabulary) read = tb_test_read_image(image);

    g_assert_cmpuint(tb_vocabulary_count(read), ==, tb_vocabulary_count(words));
    g_assert_cmpstr(tb_entry_get_tag(find(read, "B"), TB_TAG_SLOT), ==, "B");
    g_assert_cmpstr(tb_entry_get_tag(find(read, "7"), TB_TAG_SLOT), ==, "7");
    g_assert_cmpstr(tb_entry_get_tag(find(read, "spell"), TB_TAG_LINKS), ==, "{word}");
    g_assert_cmpstr(tb_entry_get_tag(find(read, "ONE"), TB_TAG_LEVEL), ==, "A");
    g_assert_cmpstr(tb_entry_get_tag(find(read, "DON'T"), TB_TAG_LEVEL), ==, "C");

    g_autoptr(TbImage) module = tb_test_lay_out(MODULE, words);
    g_assert_nonnull(module->bytes);
    tb_test_assert_says(module->warnings, "6 names change between small letters and capitals");
    tb_test_assert_says(module->warnings, "this target (1): “7”");
}

static void
test_names_that_cannot_be_spelled(void)
{
    g_autoptr(TbVocabulary) words = NAMED("well done", "telephone");
    g_autoptr(TbVocabulary) letterless = NAMED("100");
    g_autoptr(TbImage) image = tb_test_lay_out(BASE_SET, words);
    g_autoptr(TbImage) refused = tb_test_lay_out(BASE_SET, letterless);

    tb_test_assert_says(image->warnings, "“well done” → “WELLDONE”, “telephone” → “TELEPHON”");
    g_assert_cmpuint(tb_test_count_failures(image->bytes), ==, 0);
    tb_test_assert_says(refused->problems, "“100”");
}

static void
test_links_survive_moves(void)
{
    g_autoptr(TbVocabulary) words = NAMED("ISLE", "as in", "ISLAND");

    tb_entry_set_tag(find(words, "ISLE"), TB_TAG_LINKS, "As In;island");

    g_autoptr(GBytes) image = tb_test_build_image(BASE_SET, words);
    g_autoptr(TbVocabulary) read = tb_test_read_image(image);
    TbEntry *piece = g_ptr_array_steal_index(read->entries, 2);
    g_autofree char *links = g_strdup_printf("link %04X; ISLAND", (guint)piece->address);

    g_assert_cmpstr(tb_entry_get_tag(find(read, "ISLE"), TB_TAG_LINKS), ==, links);
    tb_entry_set_name(piece, "hint");
    tb_vocabulary_insert(read, 0, piece);

    g_autoptr(GBytes) again = tb_test_build_image(BASE_SET, read);
    g_assert_true(g_bytes_equal(again, image));
}

static void
test_problems(void)
{
    static const char *const cases[][3] = {
        {TB_TAG_SPELLING, "TELEPHONE", "1 to 8 letters"},
        {TB_TAG_SPELLING, "R2D2", "1 to 8 letters"},
        {TB_TAG_LEVEL, "E", "level must be"},
        {TB_TAG_SLOT, "nowhere", "slot is unknown"},
        {TB_TAG_SLOT, "A", "already taken"},
        {TB_TAG_LINKS, "nothing", "cannot be followed"},
        {TB_TAG_LINKS, "A;A;A;A;A;A;A;A;A;A;A;A;A;A;A;A;A", "cannot be followed"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(TbVocabulary) words = NAMED("A", "WORD");

        tb_entry_set_tag(find(words, "A"), TB_TAG_SLOT, "A");
        tb_entry_set_tag(find(words, "WORD"), cases[i][0], cases[i][1]);

        g_autoptr(TbImage) image = tb_test_lay_out(BASE_SET, words);
        tb_test_assert_says(image->problems, cases[i][2]);
        tb_test_assert_says(image->problems, "“WORD”");
    }
}

static void
test_full_level(void)
{
    g_autoptr(TbVocabulary) words = tb_test_words(BASE_SET, 256);

    for (guint i = 0; i < tb_vocabulary_count(words); i++)
        tb_entry_set_tag(tb_vocabulary_get(words, i), TB_TAG_LEVEL, "B");

    g_autoptr(TbImage) image = tb_test_lay_out(BASE_SET, words);
    tb_test_assert_says(image->problems, "Level B has 256 words");
}

static void
test_module_with_base_set(void)
{
    g_autoptr(TbVocabulary) base_words = NAMED("wrong", "BASE");
    g_autoptr(GBytes) base = tb_test_build_image(BASE_SET, base_words);
    g_autoptr(TbVocabulary) base_read = tb_test_read_image(base);
    g_autoptr(TbVocabulary) module_words = NAMED("EXTRA", "MORE");
    g_autofree char *link = g_strdup_printf("0x%04X", (guint)find(base_read, "wrong")->address);

    tb_entry_set_tag(find(module_words, "MORE"), TB_TAG_LINKS, link);

    g_autoptr(GBytes) module = tb_test_build_image(MODULE, module_words);
    g_autoptr(TbVocabulary) alone = tb_test_read_image(module);
    g_assert_cmpint(find(alone, "EXTRA")->address, >, TB_SPELL_MODULE_BASE);
    g_assert_cmpstr(tb_entry_get_tag(find(alone, "MORE"), TB_TAG_LINKS), ==, link);

    g_autoptr(GBytes) both = tb_bytes_join(base, module);
    g_autoptr(TbVocabulary) read = tb_test_read_image(both);
    g_assert_cmpuint(tb_vocabulary_count(read), ==, 4);
    g_assert_cmpstr(tb_entry_get_tag(find(read, "MORE"), TB_TAG_LINKS), ==, "wrong");
    g_assert_cmpuint(tb_test_count_failures(both), ==, 0);

    g_autoptr(GBytes) base_again = tb_test_build_image(BASE_SET, read);
    g_autoptr(GBytes) module_again = tb_test_build_image(MODULE, read);
    g_assert_true(g_bytes_equal(base_again, base));
    g_assert_true(g_bytes_equal(module_again, module));
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/rom/spell/record", test_record);
    g_test_add_func("/rom/spell/defaults", test_defaults);
    g_test_add_func("/rom/spell/names-that-cannot-be-spelled", test_names_that_cannot_be_spelled);
    g_test_add_func("/rom/spell/links-survive-moves", test_links_survive_moves);
    g_test_add_func("/rom/spell/problems", test_problems);
    g_test_add_func("/rom/spell/full-level", test_full_level);
    g_test_add_func("/rom/spell/module-with-base-set", test_module_with_base_set);
    return g_test_run();
}
