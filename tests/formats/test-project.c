#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/formats/zip.h"
#include "core/vocabulary/arrange.h"
#include "tests/formats/streams.h"

#define HEAD "{\"format\": \"talkbench-project\", \"version\": 1, "
#define LOCAL_SIZE_OFFSET 22   /* of a member's unpacked size, in its own header */
#define CENTRAL_SIZE_OFFSET 24 /* and in its directory record */

static char *
random_text(void)
{
    static const char *const pieces[] = {"a", " ", "\"", "\\",   "\n", "é",    "語", "😀",
                                         "[", "{", "/",  "\x1f", "\1", "\x7f", "'"};
    GString *text = g_string_new(NULL);

    for (int n_left = g_test_rand_int_range(0, 6); n_left > 0; n_left--)
        g_string_append(text, pieces[g_test_rand_int_range(0, G_N_ELEMENTS(pieces))]);
    return g_string_free(text, FALSE);
}

static TbCoding
random_coding(void)
{
    TbCoding coding = tb_coding_default();

    for (const TbCodingGroup *group = tb_coding_groups; group->settings != NULL; group++) {
        for (const TbSetting *setting = group->settings; setting->key != NULL; setting++) {
            double value = g_test_rand_bit();
            int n_choices = 0;

            while (setting->type == TB_SETTING_CHOICE && setting->choices[n_choices].name != NULL)
                n_choices++;
            if (n_choices > 0)
                value = g_test_rand_int_range(0, n_choices);
            else if (setting->type != TB_SETTING_FLAG)
                value = g_test_rand_double_range(setting->min, setting->max);
            tb_setting_set(setting, G_STRUCT_MEMBER_P(&coding, group->offset), value);
        }
    }
    return coding;
}

static TbAudio *
random_audio(void)
{
    gsize n_samples = g_test_rand_int_range(0, 300);
    g_autoptr(GBytes) noise = tb_test_noise(n_samples * sizeof(gint16), g_test_rand_int());

    return tb_audio_new_from_pcm16(g_test_rand_double_range(6000, 48000),
                                   g_bytes_get_data(noise, NULL), n_samples);
}

static TbEntry *
random_entry(const TbAudio *shared_source)
{
    g_autofree char *name = random_text();
    g_autofree char *other = random_text();
    g_autoptr(GBytes) data = tb_test_noise(g_test_rand_int_range(0, 30), g_test_rand_int());
    g_autoptr(TbAudio) own_source = g_test_rand_bit() ? random_audio() : NULL;
    TbCoding coding = random_coding();
    TbEntry *entry = tb_entry_new(name);

    tb_entry_set_note(entry, other);
    tb_entry_set_tag(entry, name, other);
    tb_entry_set_tag(entry, "spelling", name);
    tb_entry_set_data(entry, &coding, data);
    tb_entry_set_source(entry, g_test_rand_bit() ? own_source : shared_source, other, name);
    entry->address = g_test_rand_bit() ? TB_NO_ADDRESS : g_test_rand_int_range(0, 0x40000);
    entry->frames_edited = g_test_rand_bit();
    return entry;
}

static TbVocabulary *
random_vocabulary(void)
{
    g_autofree char *title = random_text();
    g_autoptr(TbAudio) shared_source = random_audio();
    g_autoptr(GBytes) image = tb_test_noise(100, g_test_rand_int());
    TbVocabulary *vocabulary = tb_vocabulary_new(title);

    if (g_test_rand_bit())
        tb_vocabulary_set_image(vocabulary, image, g_test_rand_bit() ? "vsm" : NULL, 0x8000);
    for (int i = 0, n_entries = g_test_rand_int_range(0, 12); i < n_entries; i++) {
        if (i > 0 && g_test_rand_int_range(0, 4) == 0)
            tb_vocabulary_add_alias(vocabulary, g_test_rand_int_range(0, i), "alias");
        else
            tb_vocabulary_append(vocabulary, random_entry(shared_source));
    }
    return vocabulary;
}

static void
assert_same_details(const TbEntry *a, const TbEntry *b)
{
    g_assert_cmpstr(a->note, ==, b->note);
    g_assert_cmpstr(tb_entry_get_tag(a, a->name), ==, tb_entry_get_tag(b, a->name));
    g_assert_cmpstr(tb_entry_get_tag(a, "spelling"), ==, tb_entry_get_tag(b, "spelling"));
    g_assert_cmpint(a->address, ==, b->address);
    g_assert_cmpint(a->frames_edited, ==, b->frames_edited);
    g_assert_cmpstr(a->source_file, ==, b->source_file);
    g_assert_cmpstr(a->source_text, ==, b->source_text);
    if (a->source == NULL || b->source == NULL) {
        g_assert_true(a->source == b->source);
        return;
    }
    g_assert_cmpfloat(a->source->rate_hz, ==, b->source->rate_hz);
    g_assert_cmpmem(a->source->samples, a->source->n_samples * sizeof(float), b->source->samples,
                    b->source->n_samples * sizeof(float));
}

static void
test_round_trip(void)
{
    for (guint round = 0; round < 60; round++) {
        g_autoptr(TbVocabulary) saved = random_vocabulary();

        tb_test_save(saved, "first.talkbench");
        g_autoptr(TbVocabulary) opened = tb_test_open("first.talkbench", NULL);
        tb_test_assert_same_speech(saved, opened);
        g_assert_cmpstr(saved->title, ==, opened->title);
        g_assert_cmpstr(saved->image_layout, ==, opened->image_layout);
        g_assert_cmpuint(saved->image_base, ==, opened->image_base);
        g_assert_true(saved->image == NULL ? opened->image == NULL
                                           : g_bytes_equal(saved->image, opened->image));

        g_autofree guint *saved_originals = tb_vocabulary_find_originals(saved);
        g_autofree guint *opened_originals = tb_vocabulary_find_originals(opened);
        for (guint i = 0; i < tb_vocabulary_count(saved); i++) {
            assert_same_details(tb_vocabulary_get(saved, i), tb_vocabulary_get(opened, i));
            g_assert_cmpuint(saved_originals[i], ==, opened_originals[i]);
        }

        tb_test_save(opened, "second.talkbench");
        g_autoptr(GBytes) first = tb_test_get("first.talkbench");
        g_autoptr(GBytes) second = tb_test_get("second.talkbench");
        g_assert_true(g_bytes_equal(first, second));
    }
}

static void
put_project(const char *name, const char *json)
{
    g_autoptr(GArray) members = tb_zip_members_new();
    g_autoptr(GBytes) index = g_bytes_new(json, strlen(json));
    g_autoptr(GBytes) speech = tb_test_hex(TB_STREAM_TMS5220);

    tb_zip_members_add(members, "project.json", index, FALSE);
    tb_zip_members_add(members, "speech.bin", speech, FALSE);

    g_autoptr(GBytes) zip = tb_zip_write(members, NULL);
    g_free(tb_test_write(name, zip));
}

static void
test_newer_version(void)
{
    g_autoptr(TbVocabulary) words = tb_test_random_vocabulary(TB_CHIP_TMS5220, 1);
    g_autofree char *path = tb_test_scratch_path("new.talkbench");
    g_autoptr(GError) error = NULL;

    put_project("new.talkbench",
                "{\"format\": \"talkbench-project\", \"version\": 7, \"entries\": 3}");
    tb_test_refuse("new.talkbench", TB_ERROR_NEWER_VERSION, "version 7");

    g_autoptr(GBytes) before = tb_test_read(path);
    g_assert_false(tb_save(words, path, NULL, &error));
    g_assert_error(error, TB_ERROR, TB_ERROR_NEWER_VERSION);
    g_autoptr(GBytes) after = tb_test_read(path);
    g_assert_true(g_bytes_equal(before, after));
}

static void
test_damage(void)
{
    static const struct {
        const char *json;
        int code;
        const char *part;
    } cases[] = {
        {"", TB_ERROR_INVALID, "JSON"},
        {HEAD, TB_ERROR_INVALID, "JSON"},
        {"[1]", TB_ERROR_UNRECOGNISED, "not a Talkbench project"},
        {HEAD "\"entries\": {}}", TB_ERROR_INVALID, "“entries”"},
        {HEAD "\"entries\": [{}, 5]}", TB_ERROR_INVALID, "Entry 2"},
        {HEAD "\"entries\": [{\"bytes\": 13}, {\"bytes\": 1}]}", TB_ERROR_INVALID, "“bytes”"},
        {HEAD "\"entries\": [{\"alias-of\": 1}]}", TB_ERROR_INVALID, "“alias-of”"},
        {HEAD "\"entries\": [{\"coding\": 1}]}", TB_ERROR_INVALID, "“coding”"},
        {HEAD "\"codings\": [{\"lpc\": {\"chip\": \"sid\"}}]}", TB_ERROR_BAD_VALUE, "“sid”"},
        {HEAD "\"sources\": [{}]}", TB_ERROR_INVALID, "sources/1.flac"},
        {HEAD "\"image\": {}}", TB_ERROR_INVALID, "image.bin"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        put_project("bad.talkbench", cases[i].json);
        tb_test_refuse("bad.talkbench", cases[i].code, cases[i].part);
    }
}

static void
put_repeated(const char *start, const char *item, guint count, const char *end)
{
    g_autoptr(GString) json = g_string_new(start);

    for (guint i = 0; i < count; i++)
        g_string_append(json, item);
    put_project("big.talkbench", g_string_append(json, end)->str);
}

static void
test_limits(void)
{
    put_repeated(HEAD "\"a\": ", "[", 100000, "");
    tb_test_refuse("big.talkbench", TB_ERROR_OVER_LIMIT, "levels");
    put_repeated(HEAD "\"entries\": [", "{},", TB_MAX_ENTRIES, "{}]}");
    tb_test_refuse("big.talkbench", TB_ERROR_OVER_LIMIT, "entries");
    put_repeated(HEAD "\"sources\": [", "{\"samples\": 100000000},", 10, "{}]}");
    tb_test_refuse("big.talkbench", TB_ERROR_OVER_LIMIT, "recordings");
}

static void
declare_first_size(guint32 n_bytes)
{
    put_project("size.talkbench", HEAD "\"entries\": []}");

    g_autoptr(GByteArray) zip = g_bytes_unref_to_array(tb_test_get("size.talkbench"));
    guint8 *record = memmem(zip->data, zip->len, "PK\1\2", strlen("PK\1\2"));
    tb_put_le32(zip->data + LOCAL_SIZE_OFFSET, n_bytes);
    tb_put_le32(record + CENTRAL_SIZE_OFFSET, n_bytes);

    g_autoptr(GBytes) changed = g_bytes_new(zip->data, zip->len);
    g_free(tb_test_write("size.talkbench", changed));
}

static void
test_zip_sizes(void)
{
    declare_first_size(TB_MAX_UNZIPPED_BYTES + 1);
    tb_test_refuse("size.talkbench", TB_ERROR_OVER_LIMIT, "limit");
    declare_first_size(10);
    tb_test_refuse("size.talkbench", TB_ERROR_INVALID, "damaged");
}

/* Every later release must pass this with the same file. */
static void
test_version_1(void)
{
    g_autofree char *path = tb_test_source_path("tests/fixtures/version-1.talkbench");
    g_autoptr(GError) error = NULL;
    g_autoptr(TbVocabulary) project = tb_open((const char *const[]){path, NULL}, NULL, &error);

    g_assert_no_error(error);
    g_assert_cmpstr(project->title, ==, "Version 1");
    g_assert_cmpuint(tb_vocabulary_count(project), ==, 5);
    g_assert_cmpstr(project->image_layout, ==, "vsm");
    g_assert_cmpuint(project->image_base, ==, 0x8000);
    tb_test_assert_hex(project->image, "FF FF " TB_STREAM_TMS5100);

    const TbEntry *word = tb_vocabulary_get(project, 0);
    g_assert_cmpstr(word->name, ==, "café");
    g_assert_cmpstr(word->note, ==, "two\nlines");
    g_assert_cmpstr(tb_entry_get_tag(word, "spelling"), ==, "CAFE");
    g_assert_cmpint(word->coding.lpc.chip, ==, TB_CHIP_TMS5100);
    g_assert_cmpint(word->coding.lpc.frame_rate, ==, TB_FRAME_RATE_SLOW);
    g_assert_cmpint(word->address, ==, 0x8002);
    tb_test_assert_hex(word->data, TB_STREAM_TMS5100);
    g_assert_true(tb_entry_is_empty(tb_vocabulary_get(project, 1)));

    const TbEntry *recorded = tb_vocabulary_get(project, 2);
    tb_test_assert_hex(recorded->data, TB_STREAM_TMS5220);
    g_assert_true(recorded->frames_edited);
    g_assert_cmpstr(recorded->source_file, ==, "ramp.wav");
    g_assert_cmpint(recorded->coding.effort, ==, TB_EFFORT_FAST);
    g_assert_cmpint(recorded->coding.lpc_options.max_bytes, ==, 40);
    g_assert_cmpfloat(recorded->coding.trim.start_s, ==, 0.002);
    g_assert_cmpfloat(recorded->source->rate_hz, ==, 11025);
    g_assert_cmpuint(recorded->source->n_samples, ==, 100);
    g_assert_cmpfloat(recorded->source->samples[99], ==, 99 / 128.0);

    const TbEntry *bits = tb_vocabulary_get(project, 3);
    tb_test_assert_hex(bits->data, "AA AA FF 00");
    g_assert_cmpint(bits->coding.codec, ==, TB_CODEC_CVSD);
    g_assert_cmpint(bits->coding.cvsd.speed, ==, 5);
    g_assert_cmpstr(bits->source_text, ==, "ramp");
    g_assert_true(bits->source == recorded->source);

    g_assert_cmpuint(word->alias_group, !=, 0);
    g_assert_cmpuint(tb_vocabulary_get(project, 4)->alias_group, ==, word->alias_group);
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/project/round-trip", test_round_trip);
    g_test_add_func("/project/newer-version", test_newer_version);
    g_test_add_func("/project/damage", test_damage);
    g_test_add_func("/project/limits", test_limits);
    g_test_add_func("/project/zip-sizes", test_zip_sizes);
    g_test_add_func("/project/version-1", test_version_1);
    return g_test_run();
}
