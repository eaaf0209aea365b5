#include "core/formats/guess.h"

#include "core/formats/overrides.h"
#include "core/lpc/stream.h"
#include "core/rom/scan/likeness.h"

#include <glib/gi18n.h>

#define MAX_VOTERS 32
#define MIN_JUDGED_BYTES 8   /* fewer hold one full frame at most, and cannot be like speech */
#define MAX_PADDING_BYTES 16 /* after the stop frame, as some tools and ROMs leave them */

/* A way to read bytes, as flags. None is the usual way. */
typedef enum {
    FIVE_BIT_PITCH = 1 << 0,
    REVERSED = 1 << 1,
    N_READINGS = 1 << 2,
} Reading;

static TbChipId
chip_of(Reading reading)
{
    return reading & FIVE_BIT_PITCH ? TB_CHIP_TMS5100 : TB_CHIP_TMS5220;
}

static Reading
reading_of(TbStreamGuess guess)
{
    return (guess.chip == TB_CHIP_TMS5100 ? FIVE_BIT_PITCH : 0) |
           (guess.bit_order == TB_BIT_ORDER_MSB_FIRST ? REVERSED : 0);
}

static TbStreamSize
measure(GBytes *bytes, Reading reading)
{
    g_autoptr(GBytes) ordered =
        reading & REVERSED ? tb_bytes_reverse_bits(bytes) : g_bytes_ref(bytes);

    return tb_stream_measure((TbLpcFormat){chip_of(reading)}, g_bytes_get_data(ordered, NULL),
                             g_bytes_get_size(ordered));
}

static gboolean
stops_at_end(GBytes *bytes, Reading reading)
{
    TbStreamSize size = measure(bytes, reading);

    return size.has_stop && size.n_bytes == g_bytes_get_size(bytes);
}

gboolean
tb_guess_is_well_formed(GBytes *bytes)
{
    return stops_at_end(bytes, 0);
}

/* Zeros parse as silence for ever, but are the unused space of a ROM. */
static gboolean
ends_blank(GBytes *bytes)
{
    static const guint8 blank[MAX_PADDING_BYTES + 1];
    gsize n_bytes;
    const guint8 *data = g_bytes_get_data(bytes, &n_bytes);

    return n_bytes >= sizeof blank &&
           memcmp(data + n_bytes - sizeof blank, blank, sizeof blank) == 0;
}

gboolean
tb_guess_is_one_stream(GBytes *bytes)
{
    if (tb_guess_is_well_formed(bytes))
        return TRUE;
    if (g_bytes_get_size(bytes) < MIN_JUDGED_BYTES || ends_blank(bytes))
        return FALSE;

    TbStreamGuess guess = tb_guess_stream(bytes, NULL, TB_BIT_ORDER_DETECT);
    return guess.is_speech &&
           g_bytes_get_size(bytes) - measure(bytes, reading_of(guess)).n_bytes <= MAX_PADDING_BYTES;
}

/* The streams of one file are nearly always alike, and together say more than any one. */
static Reading
vote(const GPtrArray *entries, TbBitOrder bit_order)
{
    guint n_votes[N_READINGS] = {0};
    Reading winner = 0;

    for (guint i = 0; i < entries->len; i += entries->len / MAX_VOTERS + 1) {
        GBytes *data = ((const TbEntry *)entries->pdata[i])->data;

        if (tb_guess_is_well_formed(data)) {
            n_votes[0]++;
        } else {
            TbStreamGuess guess = tb_guess_stream(data, NULL, bit_order);

            n_votes[reading_of(guess)] += guess.is_speech;
        }
    }
    for (Reading reading = 0; reading < N_READINGS; reading++) {
        if (n_votes[reading] > n_votes[winner])
            winner = reading;
    }
    return winner;
}

static Reading
choose_reading(GBytes *data, Reading majority, TbBitOrder bit_order)
{
    if (g_bytes_get_size(data) < MIN_JUDGED_BYTES || stops_at_end(data, majority))
        return majority;

    TbStreamGuess guess = tb_guess_stream(data, NULL, bit_order);
    return guess.is_sure ? reading_of(guess) : majority;
}

static void
reverse(TbEntry *entry)
{
    g_autoptr(GBytes) reversed = tb_bytes_reverse_bits(entry->data);

    tb_entry_set_data(entry, &entry->coding, reversed);
}

static void
remark_on_doubt(TbVocabulary *vocabulary, const TbEntry *entry, TbStreamGuess guess)
{
    if (tb_chip_get(guess.chip)->family != tb_chip_get(entry->coding.lpc.chip)->family)
        tb_vocabulary_add_remark(vocabulary, _("The data looks more like that of a %s"),
                                 tb_chip_name(guess.chip));
    if (reading_of(guess) & REVERSED)
        tb_vocabulary_add_remark(vocabulary, _("The bits of each byte look reversed"));
}

static void
apply_guess(TbVocabulary *vocabulary, const GPtrArray *entries, TbBitOrder bit_order)
{
    Reading majority = vote(entries, bit_order);
    Reading used = 0;

    for (guint i = 0; i < entries->len; i++) {
        TbEntry *entry = entries->pdata[i];
        Reading reading = choose_reading(entry->data, majority, bit_order);
        TbCoding coding = entry->coding;

        coding.lpc.chip = chip_of(reading);
        tb_entry_set_data(entry, &coding, entry->data);
        if (reading & REVERSED)
            reverse(entry);
        used |= reading;
    }

    /* One stream in twenty is well formed by chance. It stays as it is, but not without a word. */
    if (entries->len == 1 && used == 0) {
        const TbEntry *entry = entries->pdata[0];
        TbStreamGuess guess = tb_guess_stream(entry->data, NULL, bit_order);

        if (guess.is_sure)
            remark_on_doubt(vocabulary, entry, guess);
    }
    if (used & FIVE_BIT_PITCH)
        tb_vocabulary_add_remark(vocabulary, _("The chip is a guess: tms5100, because the frames "
                                               "make sense with five-bit pitch"));
    if (used & REVERSED)
        tb_vocabulary_add_remark(vocabulary, _("The bit order is a guess: reversed, with the most "
                                               "significant bit first"));
}

/* The user's chip stands, even when the bytes speak against it. */
static void
suggest(TbVocabulary *vocabulary, const GPtrArray *entries, TbBitOrder bit_order)
{
    g_autoptr(GPtrArray) misfits = g_ptr_array_new();

    for (guint i = 0; i < entries->len; i++) {
        TbEntry *entry = entries->pdata[i];

        if (entry->lacks_stop || entry->n_bytes < g_bytes_get_size(entry->data))
            g_ptr_array_add(misfits, entry);
    }
    if (misfits->len * 2 <= entries->len)
        return;

    const TbEntry *sample = misfits->pdata[0];
    TbStreamGuess guess = tb_guess_stream(sample->data, NULL, bit_order);
    if (guess.is_speech)
        remark_on_doubt(vocabulary, sample, guess);
}

static void
remark_on_endings(TbVocabulary *vocabulary)
{
    const TbEntry *unstopped = NULL;
    const TbEntry *overlong = NULL;
    guint n_unstopped = 0;

    for (guint i = tb_vocabulary_count(vocabulary); i-- > 0;) {
        const TbEntry *entry = tb_vocabulary_get(vocabulary, i);

        n_unstopped += entry->lacks_stop;
        if (entry->lacks_stop)
            unstopped = entry;
        if (g_bytes_get_size(entry->data) - entry->n_bytes > MAX_PADDING_BYTES)
            overlong = entry;
    }
    if (n_unstopped > 1)
        tb_vocabulary_add_remark(vocabulary, _("Several entries have no stop frame, first “%s”"),
                                 unstopped->name);
    else if (unstopped != NULL)
        tb_vocabulary_add_remark(vocabulary, _("“%s” has no stop frame"), unstopped->name);
    if (overlong != NULL)
        tb_vocabulary_add_remark(
            vocabulary, _("“%s” stops at byte %u of %u; the rest is not heard"), overlong->name,
            (guint)overlong->n_bytes, (guint)g_bytes_get_size(overlong->data));
}

void
tb_guess_streams(TbVocabulary *vocabulary, const guint8 *is_labelled, const TbReadOptions *options)
{
    g_autoptr(GPtrArray) unlabelled = g_ptr_array_new();

    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        TbEntry *entry = tb_vocabulary_get(vocabulary, i);

        if (options->bit_order == TB_BIT_ORDER_MSB_FIRST)
            reverse(entry);
        if (is_labelled == NULL || !is_labelled[i])
            g_ptr_array_add(unlabelled, entry);
    }

    /* An order that the user gave has been applied by now. */
    TbBitOrder bit_order =
        options->bit_order == TB_BIT_ORDER_DETECT ? TB_BIT_ORDER_DETECT : TB_BIT_ORDER_LSB_FIRST;
    if (tb_read_options_get(options, "chip") == NULL)
        apply_guess(vocabulary, unlabelled, bit_order);
    else if (tb_apply_overrides(vocabulary, options->settings, NULL))
        suggest(vocabulary, unlabelled, bit_order);
    remark_on_endings(vocabulary);
}
