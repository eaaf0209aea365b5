#include "tests/rom/scan/trial.h"

#include "core/formats/open.h"
#include "tests/support/support.h"

/* The linker marks the program's code with these. */
extern const guint8 __executable_start[];
extern const guint8 etext[];

const TbScanDump tb_scan_trial_dumps[] = {
    {"Speak & Spell", {"vsm/tmc0351n2l.vsm", "vsm/tmc0352n2l.vsm"}},
    {"TI-99/4A", {"vsm/cd2325a.u2a", "vsm/cd2326a.u2b"}},
    {"Acorn", {"vsm/phroma.bin"}},
    {"VM61002", {"vsm/vm61002.bin"}},
    {"VM61003", {"vsm/vm61003.bin"}},
    {NULL},
};

TbVocabulary *
tb_scan_trial_open_dump(const TbScanDump *dump)
{
    g_autofree char *first = tb_test_shared_path(dump->files[0]);
    if (first == NULL)
        return NULL;

    g_autofree char *second = dump->files[1] != NULL ? tb_test_shared_path(dump->files[1]) : NULL;
    TbVocabulary *rom = tb_open((const char *const[]){first, second, NULL}, NULL, NULL);
    g_assert_nonnull(rom);
    return rom;
}

static void
fill_image(TbVocabulary *truth, guint8 *image, gsize n_bytes)
{
    for (guint i = 0; i < tb_vocabulary_count(truth); i++) {
        const TbEntry *entry = tb_vocabulary_get(truth, i);

        memcpy(image + entry->address, g_bytes_get_data(entry->data, NULL), entry->n_bytes);
    }

    g_autoptr(GBytes) bytes = g_bytes_new_take(image, n_bytes);
    tb_vocabulary_set_image(truth, bytes, NULL, 0);
}

TbVocabulary *
tb_scan_trial_blank_index(const TbVocabulary *rom)
{
    TbVocabulary *truth = tb_vocabulary_copy(rom);
    gsize n_bytes = g_bytes_get_size(rom->image);

    fill_image(truth, g_malloc0(n_bytes), n_bytes);
    return truth;
}

GBytes *
tb_scan_trial_code(gsize n_bytes, GRand *random)
{
    g_autoptr(GBytes) program = tb_test_read("/proc/self/exe");
    gsize code_end = (guintptr)etext - (guintptr)__executable_start;

    return g_bytes_new_from_bytes(
        program, g_rand_int_range(random, (gint32)code_end / 4, (gint32)(code_end - n_bytes)),
        n_bytes);
}

GBytes *
tb_scan_trial_noise(gsize n_bytes, GRand *random)
{
    guint8 *bytes = g_malloc(n_bytes);

    for (gsize i = 0; i < n_bytes; i++)
        bytes[i] = (guint8)g_rand_int(random);
    return g_bytes_new_take(bytes, n_bytes);
}

TbVocabulary *
tb_scan_trial_plant(GBytes *background, const TbVocabulary *words, guint n_words, GRand *random)
{
    TbVocabulary *truth = tb_vocabulary_new("");
    gsize n_bytes = g_bytes_get_size(background);
    gsize room = n_bytes / n_words;

    for (guint i = 0; i < n_words; i++) {
        TbEntry *entry = tb_entry_duplicate(tb_vocabulary_get(
            words, g_rand_int_range(random, 0, (gint32)tb_vocabulary_count(words))));

        entry->address =
            (gint64)(i * room) + g_rand_int_range(random, 0, (gint32)(room - entry->n_bytes));
        tb_vocabulary_append(truth, entry);
    }
    fill_image(truth, g_memdup2(g_bytes_get_data(background, NULL), n_bytes), n_bytes);
    return truth;
}

void
tb_scan_trial_score(const TbVocabulary *truth, TbScanScore *score)
{
    g_autoptr(TbScan) scan = tb_scan(truth->image, &(TbScanOptions){0}, NULL, NULL);
    g_autoptr(GHashTable) starts = g_hash_table_new(g_int64_hash, g_int64_equal);

    for (guint i = 0; i < tb_vocabulary_count(truth); i++)
        g_hash_table_add(starts, &tb_vocabulary_get(truth, i)->address);
    for (guint i = 0; i < tb_vocabulary_count(scan->vocabulary); i++)
        score->n_found +=
            g_hash_table_contains(starts, &tb_vocabulary_get(scan->vocabulary, i)->address);
    score->n_phrases += g_hash_table_size(starts);
    score->n_reported += tb_vocabulary_count(scan->vocabulary);
}

double
tb_scan_trial_found_share(TbScanScore score)
{
    return (double)score.n_found / MAX(score.n_phrases, 1);
}

double
tb_scan_trial_false_share(TbScanScore score)
{
    return (double)(score.n_reported - score.n_found) / MAX(score.n_reported, 1);
}
