#include "core/base/csv.h"
#include "core/base/text.h"
#include "tests/app/expect.h"
#include "tests/formats/streams.h"

#define WAV_HEADER_BYTES 44
#define LIST_HEADINGS "index,name,codec,address,bytes,frames,seconds\n"

static void
put_words(void)
{
    tb_test_put_text("words.txt", "one: " TB_STREAM_TMS5220 "\nzwölf, 12: 00 00 0F\n");
}

static void
test_help(void)
{
    g_autoptr(TbTestRun) version = TB_CLI("--version");
    g_autoptr(TbTestRun) help = TB_CLI("--help");
    g_auto(GStrv) lines = g_strsplit(strstr(help->output, "Commands:\n"), "\n", -1);
    guint n_commands = 0;

    g_assert_true(g_str_has_prefix(version->output, "talkbench-cli "));
    for (guint i = 1; *lines[i] != '\0'; i++, n_commands++) {
        g_autofree char *name = g_strndup(lines[i] + 2, strcspn(lines[i] + 2, " "));
        g_autofree char *example = g_strdup_printf("Examples:\n  talkbench-cli %s ", name);
        g_autoptr(TbTestRun) own = TB_CLI(name, "--help");

        g_assert_cmpint(own->status, ==, 0);
        tb_assert_contains(own->output, example);
        TB_EXPECT(2, "--help", name, "--no-such-option");
    }
    g_assert_cmpuint(n_commands, >=, 5);
}

static void
test_exit_status(void)
{
    put_words();
    TB_EXPECT(2, "Usage", NULL);
    TB_EXPECT(2, "no command", "sing");
    TB_EXPECT(2, "Name a file", "list");
    TB_EXPECT(2, "-o", "render", "words.txt");
    TB_EXPECT(2, "tms5220", "list", "words.txt", "--chip", "sid");
    TB_EXPECT(2, "from 1", "frames", "words.txt", "--index", "0");
    TB_EXPECT(2, "0 to 5", "render", "words.txt", "--speed", "6", "-o", "x.wav");
    TB_EXPECT(2, "--word", "frames", "words.txt");
    TB_EXPECT(2, "suffix", "convert", "words.txt", "-o", "x.doc");
    TB_EXPECT(2, "talkie", "convert", "words.txt", "--format", "doc", "-o", "x");
    TB_EXPECT(2, "--format", "convert", "words.txt", "-o", "-");
    TB_EXPECT(1, "absent.bin", "list", "absent.bin");
    TB_EXPECT(1, "“three”", "frames", "words.txt", "--word", "three");
    TB_EXPECT(1, "last is 2", "frames", "words.txt", "--index", "3");
    TB_EXPECT(1, "one entry", "convert", "words.txt", "-o", "x.lpc");
    TB_EXPECT(1, "absent/x.wav", "render", "words.txt", "-o", "absent/x.wav");
}

static TbTestRun *
run_in_shell(const char *command)
{
    g_autofree char *cli = g_build_filename(g_getenv("TB_BUILD_DIR"), "app", "talkbench-cli", NULL);

    return tb_test_run((const char *const[]){"sh", "-c", command, cli, NULL});
}

static void
test_pipes(void)
{
    put_words();

    g_autoptr(TbTestRun) piped = run_in_shell(
        "cat words.txt | LC_ALL=C \"$0\" convert - --word 'ZWÖLF, 12' --format hex -o -");
    g_assert_cmpstr(piped->output, ==, "00,00,0F\n");

    g_autoptr(TbTestRun) lost = run_in_shell("\"$0\" list words.txt > /dev/full");
    g_assert_cmpint(lost->status, ==, 1);
    tb_assert_contains(lost->messages, "standard output");
}

static void
test_list(void)
{
    put_words();

    g_autoptr(TbTestRun) csv = TB_CLI("list", "words.txt", "--csv");
    g_assert_cmpstr(csv->output, ==,
                    LIST_HEADINGS "1,one,lpc,,13,5,0.125\n2,\"zwölf, 12\",lpc,,3,5,0.125\n");
    g_assert_cmpstr(csv->messages, ==, "");

    g_autoptr(TbTestRun) plain = TB_CLI("list", "words.txt", "--index=2", "--long");
    g_assert_cmpstr(plain->output, ==,
                    "index  name       codec  address  bytes  frames  seconds  chip     note\n"
                    "    2  zwölf, 12  lpc                 3       5    0.125  tms5220\n");
}

static void
test_chip_set(void)
{
    g_autofree char *low = tb_test_shared_path("vsm/tmc0351n2l.vsm");
    g_autofree char *high = tb_test_shared_path("vsm/tmc0352n2l.vsm");

    if (low == NULL || high == NULL)
        return;

    g_autoptr(TbTestRun) pair = TB_CLI("list", low, high, "--csv");
    g_assert_true(g_str_has_prefix(pair->output, LIST_HEADINGS "1,A,lpc,0x0510,39,20,0.500\n"));
    TB_SUCCEED("convert", low, high, "-o", "pair.talkbench");
    g_autoptr(TbTestRun) project = TB_CLI("list", "pair.talkbench", "--csv");
    g_assert_cmpstr(project->output, ==, pair->output);
}

static void
test_frames(void)
{
    put_words();

    g_autoptr(TbTestRun) indices = TB_CLI("frames", "words.txt", "--word", "one", "--csv");
    g_assert_cmpstr(
        indices->output, ==,
        "frame,kind,bit,bits,address,rate,energy,repeat,pitch,k1,k2,k3,k4,k5,k6,k7,k8,k9,k10\n"
        "1,voiced,0,50,0x0000,,10,0,40,20,12,8,8,7,7,7,4,4,3\n"
        "2,repeat,50,11,0x0006,,9,1,41,,,,,,,,,,\n"
        "3,unvoiced,61,29,0x0007,,6,0,0,20,12,8,8,,,,,,\n"
        "4,silence,90,4,0x000B,,0,,,,,,,,,,,,\n"
        "5,stop,94,4,0x000B,,15,,,,,,,,,,,,\n");

    g_autoptr(TbTestRun) values =
        TB_CLI("frames", "words.txt", "--index", "1", "--csv", "--values");
    tb_assert_contains(values->output, "1,voiced,0,50,0x0000,,33,0,");
}

static gsize
count_samples(const char *name)
{
    g_autoptr(GBytes) wav = tb_test_get(name);

    return (g_bytes_get_size(wav) - WAV_HEADER_BYTES) / sizeof(gint16);
}

static void
test_render(void)
{
    g_autoptr(GBytes) noise = tb_test_noise(4096, 1);

    put_words();
    TB_SUCCEED("render", "words.txt", "-o", "joined.wav");
    g_assert_cmpuint(count_samples("joined.wav"), ==, 1000 + 2000 + 1000);
    TB_SUCCEED("render", "words.txt", "-o", "each");
    g_assert_cmpuint(count_samples("each/001-one.wav"), ==, 1000);

    TB_SUCCEED("render", "words.txt", "--index", "1", "--chip", "tms5200", "-o", "other.wav");
    g_autoptr(GBytes) usual = tb_test_get("each/001-one.wav");
    g_autoptr(GBytes) other = tb_test_get("other.wav");
    g_assert_false(g_bytes_equal(usual, other));

    g_free(tb_test_write("noise.lpc", noise));
    TB_EXPECT(0, "not heard", "render", "noise.lpc", "-o", "noise.wav");
    g_assert_cmpuint(count_samples("noise.wav"), >, 0);
}

static guint32
crc_of_samples(const char *name)
{
    g_autoptr(GBytes) wav = tb_test_get(name);

    return tb_crc32((const guint8 *)g_bytes_get_data(wav, NULL) + WAV_HEADER_BYTES,
                    g_bytes_get_size(wav) - WAV_HEADER_BYTES);
}

static gboolean
check_vector(const char *const *cells, guint n_cells, guint line, gpointer folder, GError **error)
{
    enum {
        NAME,
        CHIP,
        MODE,
        N_BYTES,
        N_SAMPLES,
        ANALOG_CRC,
        DIGITAL_CRC
    };
    g_autofree char *path = g_strdup_printf("%s/%s.lpc", (const char *)folder, cells[NAME]);
    const char *rate = g_str_equal(cells[MODE], "rate0") ? "normal" : cells[MODE];
    gboolean is_digital = line % 3 == 0;

    if (line == 1)
        return TRUE;
    TB_SUCCEED("render", path, "--chip", cells[CHIP], "--frame-rate", rate, "-o", "out.wav",
               is_digital ? "--digital" : NULL);
    g_assert_cmphex(crc_of_samples("out.wav"), ==,
                    g_ascii_strtoull(cells[is_digital ? DIGITAL_CRC : ANALOG_CRC], NULL, 16));
    return TRUE;
}

static void
test_golden(void)
{
    g_autofree char *path = tb_test_shared_path("lpc-golden/MANIFEST.csv");

    if (path == NULL)
        return;

    g_autofree char *folder = g_path_get_dirname(path);
    g_autoptr(GBytes) manifest = tb_test_read(path);
    g_autofree char *text = tb_text_decode(manifest, NULL, NULL);
    g_assert_true(tb_csv_parse(text, ',', check_vector, folder, NULL));
}

static void
test_convert(void)
{
    put_words();
    tb_test_put_hex("toy.lpc", TB_STREAM_TMS5100);
    TB_EXPECT(0, "toy.lpc: The chip is a guess", "convert", "words.txt", "toy.lpc", "--index",
              "2-3", "--word", "one", "-o", "picked.talkbench");

    g_autoptr(TbVocabulary) picked = tb_test_open("picked.talkbench", NULL);
    g_assert_cmpuint(tb_vocabulary_count(picked), ==, 3);
    tb_test_assert_hex(tb_vocabulary_get(picked, 1)->data, TB_STREAM_TMS5100);
    g_assert_cmpstr(tb_vocabulary_get(picked, 2)->name, ==, "one");

    TB_SUCCEED("convert", "picked.talkbench", "--to-chip", "tms5220", "-o", "one-chip.json");
    g_autoptr(TbVocabulary) converted = tb_test_open("one-chip.json", NULL);
    g_assert_cmpint(tb_vocabulary_get(converted, 1)->coding.lpc.chip, ==, TB_CHIP_TMS5220);
    g_assert_cmpuint(tb_vocabulary_get(converted, 1)->n_bytes, ==, 13);
    tb_test_assert_hex(tb_vocabulary_get(converted, 2)->data, TB_STREAM_TMS5220);

    TB_SUCCEED("convert", "words.txt", "--word", "one", "--msb-first", "-o", "reversed.bin");
    g_autoptr(GBytes) reversed = tb_test_get("reversed.bin");
    tb_test_assert_hex(reversed, TB_STREAM_REVERSED);
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/cli/help", test_help);
    g_test_add_func("/cli/exit-status", test_exit_status);
    g_test_add_func("/cli/pipes", test_pipes);
    g_test_add_func("/cli/list", test_list);
    g_test_add_func("/cli/chip-set", test_chip_set);
    g_test_add_func("/cli/frames", test_frames);
    g_test_add_func("/cli/render", test_render);
    g_test_add_func("/cli/golden", test_golden);
    g_test_add_func("/cli/convert", test_convert);
    return g_test_run();
}
