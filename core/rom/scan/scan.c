/* A first pass tries both chip families in both bit orders. A second, with the winner, has learnt
 * what the rest of the image looks like, how its phrases are spaced and what points to them. */
#include "core/rom/scan/scan.h"

#include "core/base/error.h"
#include "core/rom/scan/address.h"
#include "core/rom/scan/background.h"
#include "core/rom/scan/pointers.h"
#include "core/rom/scan/speech-model.h"

#include <glib/gi18n.h>

#define CONVINCING_BITS 45.0F /* an image must hold one such phrase, or it holds no speech */
#define LONE_BITS 24.0F
#define SUPPORTED_BITS 4.0F /* is enough next to another phrase, or with a pointer */
#define NEIGHBOUR_BYTES 16
#define RARER_CHIP_BITS 16.0 /* by which its tables must fit better */
#define N_READINGS 4

typedef struct {
    TbChipId chip;
    TbBitOrder bit_order;
    GBytes *image;  /* least significant bit first */
    GArray *chosen; /* TbPhrase */
} Reading;

typedef struct {
    Reading readings[N_READINGS];
    guint n_readings;
    float *background_bits; /* the same in either bit order */
} FirstPass;

static void
clear_first_pass(FirstPass *pass)
{
    for (guint i = 0; i < pass->n_readings; i++) {
        g_bytes_unref(pass->readings[i].image);
        g_clear_pointer(&pass->readings[i].chosen, g_array_unref);
    }
    g_free(pass->background_bits);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FirstPass, clear_first_pass)

static void
list_readings(FirstPass *pass, GBytes *image, const TbScanOptions *options)
{
    for (TbBitOrder order = TB_BIT_ORDER_LSB_FIRST; order <= TB_BIT_ORDER_MSB_FIRST; order++) {
        if (options->bit_order != TB_BIT_ORDER_DETECT && options->bit_order != order)
            continue;

        GBytes *ordered =
            order == TB_BIT_ORDER_MSB_FIRST ? tb_bytes_reverse_bits(image) : g_bytes_ref(image);
        pass->readings[pass->n_readings++] =
            (Reading){options->chip != NULL ? *options->chip : TB_CHIP_TMS5220, order, ordered};
        if (options->chip == NULL)
            pass->readings[pass->n_readings++] =
                (Reading){TB_CHIP_TMS5100, order, g_bytes_ref(ordered)};
    }
}

static gboolean
try_reading(guint item, gpointer data, const TbJob *job, GError **error)
{
    FirstPass *pass = data;
    Reading *reading = &pass->readings[item];
    gsize n_bytes;
    const guint8 *bytes = g_bytes_get_data(reading->image, &n_bytes);
    g_autoptr(GArray) phrases =
        tb_phrases_list(bytes, pass->background_bits, n_bytes, reading->chip, NULL, job, error);

    if (phrases != NULL)
        reading->chosen = tb_phrases_choose(phrases, n_bytes, NULL);
    return phrases != NULL;
}

/* Weak phrases count for nothing: a large image has many by chance. */
static double
total_evidence_bits(const GArray *chosen)
{
    double total_bits = 0;

    for (guint i = 0; i < chosen->len; i++)
        total_bits += MAX(tb_phrase_at(chosen, i)->evidence_bits - LONE_BITS, 0);
    return total_bits;
}

static double
cost_with_chip(const Reading *reading, TbChipId chip)
{
    g_autoptr(TbSpeechModel) model = tb_speech_model_new(chip);
    const guint8 *bytes = g_bytes_get_data(reading->image, NULL);
    double cost_bits = 0;

    for (guint i = 0; i < reading->chosen->len; i++) {
        const TbPhrase *phrase = tb_phrase_at(reading->chosen, i);
        TbSpeechWalk walk = tb_speech_walk(bytes + phrase->start, phrase->end - phrase->start);

        while (tb_speech_model_step(model, &walk))
            continue;
        cost_bits += walk.cost_bits;
    }
    return cost_bits;
}

/* Within a family, only the K tables can be told apart, and only when they differ widely. */
static TbChipId
judge_chip(const Reading *reading)
{
    TbChipId rarer = reading->chip == TB_CHIP_TMS5220 ? TB_CHIP_TMS5200 : TB_CHIP_TMS5110A;

    return cost_with_chip(reading, rarer) + RARER_CHIP_BITS < cost_with_chip(reading, reading->chip)
               ? rarer
               : reading->chip;
}

static gboolean
is_believable(const GArray *chosen, guint position)
{
    const TbPhrase *phrase = tb_phrase_at(chosen, position);
    gboolean is_supported =
        phrase->pointer_bits > 0 ||
        (position > 0 && phrase->start - phrase[-1].end <= NEIGHBOUR_BYTES) ||
        (position + 1 < chosen->len && phrase[1].start - phrase->end <= NEIGHBOUR_BYTES);

    return phrase->evidence_bits + phrase->pointer_bits >=
           (is_supported ? SUPPORTED_BITS : LONE_BITS);
}

static GArray *
keep_believable(const GArray *chosen)
{
    GArray *kept = g_array_new(FALSE, FALSE, sizeof(TbPhrase));
    gboolean is_convincing = FALSE;

    for (guint i = 0; i < chosen->len; i++)
        is_convincing |= tb_phrase_at(chosen, i)->evidence_bits >= CONVINCING_BITS;
    for (guint i = 0; i < chosen->len && is_convincing; i++) {
        if (is_believable(chosen, i))
            g_array_append_vals(kept, tb_phrase_at(chosen, i), 1);
    }
    return kept;
}

static GArray *
refine(const Reading *reading, const TbJob *job, GError **error)
{
    g_autoptr(GArray) first = keep_believable(reading->chosen);
    if (first->len == 0)
        return g_steal_pointer(&first);

    gsize n_bytes;
    const guint8 *bytes = g_bytes_get_data(reading->image, &n_bytes);
    g_autofree guint8 *is_speech = g_new0(guint8, n_bytes);
    for (guint i = 0; i < first->len; i++) {
        const TbPhrase *phrase = tb_phrase_at(first, i);

        memset(is_speech + phrase->start, TRUE, phrase->end - phrase->start);
    }

    g_autofree float *background_bits = tb_background_costs(bytes, is_speech, n_bytes);
    g_autofree float *pointer_bits = tb_pointers_find(first, bytes, is_speech, n_bytes);
    TbJob quiet = {.cancellable = job != NULL ? job->cancellable : NULL};
    g_autoptr(GArray) phrases = tb_phrases_list(bytes, background_bits, n_bytes, reading->chip,
                                                pointer_bits, &quiet, error);
    if (phrases == NULL)
        return NULL;

    g_autoptr(GArray) chosen = tb_phrases_choose(phrases, n_bytes, first);
    return keep_believable(chosen);
}

static TbScan *
new_scan(const Reading *reading, const GArray *found, guint base)
{
    TbScan *scan = g_new(TbScan, 1);

    *scan = (TbScan){tb_vocabulary_new(""), g_new(TbCandidate, found->len), reading->chip,
                     reading->bit_order};
    tb_vocabulary_set_image(scan->vocabulary, reading->image, NULL, base);
    for (guint i = 0; i < found->len; i++) {
        const TbPhrase *phrase = tb_phrase_at(found, i);

        scan->candidates[i] = (TbCandidate){phrase->evidence_bits, phrase->pointer_bits > 0};
        tb_vocabulary_append(scan->vocabulary,
                             tb_entry_new_at_address(scan->vocabulary, (TbLpcFormat){scan->chip},
                                                     (gint64)base + phrase->start, NULL, NULL));
    }
    tb_vocabulary_add_remark(
        scan->vocabulary,
        scan->bit_order == TB_BIT_ORDER_MSB_FIRST
            ? _("The phrases were found by a scan, as %s speech with its bits reversed")
            : _("The phrases were found by a scan, as %s speech"),
        tb_chip_name(scan->chip));
    return scan;
}

TbScan *
tb_scan(GBytes *image, const TbScanOptions *options, const TbJob *job, GError **error)
{
    gsize n_bytes;
    const guint8 *bytes = g_bytes_get_data(image, &n_bytes);

    if (n_bytes > TB_MAX_SCAN_BYTES) {
        g_set_error(error, TB_ERROR, TB_ERROR_OVER_LIMIT,
                    _("An image of over %u MiB is too large to scan for speech"),
                    (guint)(TB_MAX_SCAN_BYTES / TB_MEBIBYTE));
        return NULL;
    }

    g_autofree guint8 *no_speech = g_new0(guint8, n_bytes);
    g_auto(FirstPass) pass = {.background_bits = tb_background_costs(bytes, no_speech, n_bytes)};
    list_readings(&pass, image, options);
    if (!tb_job_run_items(job, pass.n_readings, try_reading, &pass, error))
        return NULL;

    Reading *best = &pass.readings[0];
    for (guint i = 1; i < pass.n_readings; i++) {
        if (total_evidence_bits(pass.readings[i].chosen) > total_evidence_bits(best->chosen))
            best = &pass.readings[i];
    }
    if (options->chip == NULL)
        best->chip = judge_chip(best);

    g_autoptr(GArray) found = refine(best, job, error);
    if (found == NULL || !tb_vocabulary_check_count(found->len, error))
        return NULL;
    return new_scan(found->len > 0 ? best : &pass.readings[0], found, options->base);
}

void
tb_scan_free(TbScan *scan)
{
    tb_vocabulary_unref(scan->vocabulary);
    g_free(scan->candidates);
    g_free(scan);
}

static int
compare_evidence(gconstpointer a, gconstpointer b, gpointer data)
{
    const TbCandidate *candidates = data;
    double difference =
        candidates[*(const guint *)b].evidence_bits - candidates[*(const guint *)a].evidence_bits;

    return (difference > 0) - (difference < 0);
}

guint *
tb_scan_rank(const TbScan *scan)
{
    guint n_candidates = tb_vocabulary_count(scan->vocabulary);
    guint *positions = g_new(guint, n_candidates + 1);

    for (guint i = 0; i < n_candidates; i++)
        positions[i] = i;
    g_qsort_with_data(positions, (int)n_candidates, sizeof *positions, compare_evidence,
                      scan->candidates);
    return positions;
}

gboolean
tb_scan_check_found(const TbScan *scan, GError **error)
{
    if (tb_vocabulary_count(scan->vocabulary) > 0)
        return TRUE;
    g_set_error_literal(error, TB_ERROR, TB_ERROR_UNRECOGNISED, _("No speech was found"));
    return FALSE;
}

TbVocabulary *
tb_scan_read(GBytes *image, const TbScanOptions *options, const TbJob *job, GError **error)
{
    g_autoptr(TbScan) scan = tb_scan(image, options, job, error);

    return scan != NULL && tb_scan_check_found(scan, error) ? tb_vocabulary_ref(scan->vocabulary)
                                                            : NULL;
}
