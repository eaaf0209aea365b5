#include "ui/hardware/fitting.h"

#include "core/lpc/edit/convert.h"
#include "core/rom/pcjr/audition.h"
#include "core/rom/pcjr/layouts.h"
#include "core/rom/rom.h"

#define TI_ROM_BYTES ((gsize)TB_TMS6100_BYTES * TB_TMS6100_MAX_CHIPS)

static void
forget_places(TbFitting *fitting)
{
    for (guint i = 0; i < tb_vocabulary_count(fitting->vocabulary); i++)
        fitting->places[i] = TB_NO_ADDRESS;
}

TbFitting *
tb_fitting_new(TbMachine machine, const TbVocabulary *vocabulary, guint position)
{
    TbFitting *fitting = g_new(TbFitting, 1);

    *fitting = (TbFitting){machine, tb_vocabulary_ref(vocabulary), position,
                           .places = g_new(gint64, tb_vocabulary_count(vocabulary))};
    forget_places(fitting);
    return fitting;
}

void
tb_fitting_free(TbFitting *fitting)
{
    tb_vocabulary_unref(fitting->vocabulary);
    g_clear_pointer(&fitting->image, g_bytes_unref);
    g_free(fitting->places);
    g_free(fitting);
}

const TbEntry *
tb_fitting_get_entry(const TbFitting *fitting)
{
    if (fitting->position >= tb_vocabulary_count(fitting->vocabulary))
        return NULL;
    return tb_vocabulary_get(fitting->vocabulary, fitting->position);
}

gint64
tb_fitting_get_place(const TbFitting *fitting)
{
    return tb_fitting_get_entry(fitting) != NULL ? fitting->places[fitting->position]
                                                 : TB_NO_ADDRESS;
}

/* The vocabulary's own image will do unless it lacks the entry that is wanted. */
static gboolean
try_own_image(TbFitting *fitting)
{
    const TbEntry *entry = tb_fitting_get_entry(fitting);

    if (entry != NULL && !tb_entry_is_empty(entry) &&
        tb_fitting_get_place(fitting) == TB_NO_ADDRESS) {
        forget_places(fitting);
        return FALSE;
    }
    fitting->image = g_bytes_ref(fitting->vocabulary->image);
    fitting->origin = fitting->vocabulary->image_base;
    fitting->source = TB_IMAGE_OWN;
    return TRUE;
}

/* Entries may have been moved since the image was read, so it is asked for their indexes. */
static gboolean
try_own_card_rom(TbFitting *fitting, TbCardProfile profile, const TbJob *job)
{
    const TbVocabulary *vocabulary = fitting->vocabulary;

    if (vocabulary->image == NULL || !tb_card_layout(profile)->probe(vocabulary->image))
        return FALSE;

    g_autoptr(TbVocabulary) stored = tb_rom_read(vocabulary->image, job, NULL);
    if (stored == NULL)
        return FALSE;

    g_autoptr(GHashTable) indexes = g_hash_table_new(NULL, NULL);
    for (guint i = tb_vocabulary_count(stored); i > 0; i--)
        g_hash_table_insert(indexes, GINT_TO_POINTER(tb_vocabulary_get(stored, i - 1)->address),
                            GUINT_TO_POINTER(i));
    g_hash_table_remove(indexes, GINT_TO_POINTER(TB_NO_ADDRESS));
    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        gpointer index = g_hash_table_lookup(
            indexes, GINT_TO_POINTER(tb_vocabulary_get(vocabulary, i)->address));

        if (index != NULL)
            fitting->places[i] = GPOINTER_TO_UINT(index);
    }
    return try_own_image(fitting);
}

/* Words that do not fit the ROM are spoken from a buffer. */
static void
make_card_rom(TbFitting *fitting, TbCardProfile profile, const TbJob *job)
{
    gboolean holds_entries;

    if (try_own_card_rom(fitting, profile, job))
        return;

    fitting->image = tb_card_rom_for(fitting->vocabulary, profile, &holds_entries);
    fitting->source = holds_entries ? TB_IMAGE_BUILT : TB_IMAGE_ONE_ENTRY;
    for (guint i = 0; holds_entries && i < tb_vocabulary_count(fitting->vocabulary); i++)
        fitting->places[i] = i + 1;
}

static gboolean
is_lpc(const TbEntry *entry)
{
    return entry != NULL && entry->coding.codec == TB_CODEC_LPC && !tb_entry_is_empty(entry);
}

static gboolean
is_51xx(const TbEntry *entry)
{
    return is_lpc(entry) && tb_chip_get(entry->coding.lpc.chip)->family == TB_FAMILY_51XX;
}

static void
append_word(TbFitting *fitting, GByteArray *rom, guint position)
{
    const TbEntry *entry = tb_vocabulary_get(fitting->vocabulary, position);

    if (!is_lpc(entry))
        return;

    g_autoptr(GBytes) spoken = tb_entry_ref_spoken_data(entry);
    g_autoptr(GBytes) word = tb_lpc_make_playable(entry->coding.lpc, spoken, fitting->chip);
    if (rom->len + g_bytes_get_size(word) <= TI_ROM_BYTES) {
        fitting->places[position] = rom->len;
        g_byte_array_append(rom, g_bytes_get_data(word, NULL), g_bytes_get_size(word));
    }
}

/* The Sinclair gives addresses, so the words need no index. */
static void
make_ti_rom(TbFitting *fitting, const TbJob *job)
{
    const TbVocabulary *vocabulary = fitting->vocabulary;
    const TbEntry *entry = tb_fitting_get_entry(fitting);
    gboolean fits = tb_vocabulary_count_bytes(vocabulary) <= TI_ROM_BYTES;

    fitting->chip = is_51xx(entry) ? entry->coding.lpc.chip : TB_CHIP_TMS5100;
    if (vocabulary->image != NULL) {
        for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
            const TbEntry *word = tb_vocabulary_get(vocabulary, i);

            if (is_51xx(word) && word->address <= TB_TMS6100_ADDRESS_MASK)
                fitting->places[i] = word->address;
        }
        if (try_own_image(fitting))
            return;
    }

    GByteArray *rom = g_byte_array_new();
    for (guint i = 0; i < tb_vocabulary_count(vocabulary) && tb_job_continues(job, NULL); i++) {
        if (fits || i == fitting->position)
            append_word(fitting, rom, i);
    }
    fitting->image = g_byte_array_free_to_bytes(rom);
    fitting->source = fits ? TB_IMAGE_BUILT : TB_IMAGE_ONE_ENTRY;
}

gboolean
tb_fitting_make(TbFitting *fitting, const TbJob *job, GError **error)
{
    if (fitting->machine == TB_MACHINE_PCJR)
        make_card_rom(fitting, TB_CARD_PCJR, job);
    else if (fitting->machine == TB_MACHINE_PS2)
        make_card_rom(fitting, TB_CARD_PS2, job);
    else if (fitting->machine == TB_MACHINE_SPEAK_AND_SPELL)
        make_ti_rom(fitting, job);
    return tb_job_continues(job, error);
}
