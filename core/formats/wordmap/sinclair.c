#include "core/formats/wordmap/sinclair.h"

#include "core/base/csv.h"
#include "core/base/error.h"
#include "core/formats/table/cell.h"

#include <glib/gi18n.h>

#define N_NIBBLES 5
#define RAMTOP 26624
#define TABLE_BYTES 1024
#define MAX_WORDS (TABLE_BYTES / N_NIBBLES)

#define PIO_ROUTINE 16514
#define SPEAK_ROUTINE 16541
#define SPEAK_POINTER (SPEAK_ROUTINE + 1) /* the operand of its LD HL */

#define FIRST_LINE 100 /* line 1 is the REM that holds the machine code */
#define LINE_STEP 5
#define MAX_REMARK_LENGTH 24

static guint
nibble_of(const TbEntry *entry, guint nibble)
{
    return entry->address >> 4 * nibble & 0xF;
}

static gboolean
check_words(const TbVocabulary *words, const TbWriteOptions *options, GError **error)
{
    guint n_words = tb_vocabulary_count(words);

    if (n_words == 0 || n_words > MAX_WORDS) {
        g_set_error(error, TB_ERROR, TB_ERROR_NO_ROOM,
                    _("The Sinclair table holds from 1 to %u words, not %u"), MAX_WORDS, n_words);
        return FALSE;
    }
    for (guint i = 0; i < n_words; i++) {
        const TbEntry *entry = tb_vocabulary_get(words, i);

        if (entry->address == TB_NO_ADDRESS || entry->coding.codec != TB_CODEC_LPC) {
            g_set_error(error, TB_ERROR, TB_ERROR_UNSUPPORTED, _("“%s” has no address in a ROM"),
                        entry->name);
            return FALSE;
        }
    }

    TbChipId chip = tb_vocabulary_get(words, 0)->coding.lpc.chip;
    if (tb_chip_get(chip)->family != TB_FAMILY_51XX)
        tb_write_options_remark(options, _("A Speak & Spell cannot play %s speech"),
                                tb_chip_name(chip));
    return TRUE;
}

static GBytes *
write_nibbles(const TbVocabulary *words, const char *path, const TbWriteOptions *options,
              GError **error)
{
    if (!check_words(words, options, error))
        return NULL;

    GString *csv = g_string_new("name,address,location,nibble0,nibble1,nibble2,nibble3,nibble4\n");
    for (guint i = 0; i < tb_vocabulary_count(words); i++) {
        const TbEntry *entry = tb_vocabulary_get(words, i);
        g_autoptr(GPtrArray) cells = g_ptr_array_new_null_terminated(0, g_free, TRUE);

        g_ptr_array_add(cells, tb_cell_protect(entry->name));
        g_ptr_array_add(cells, g_strdup_printf("%" G_GINT64_FORMAT, entry->address));
        g_ptr_array_add(cells, g_strdup_printf("%u", RAMTOP + i * N_NIBBLES));
        for (guint nibble = 0; nibble < N_NIBBLES; nibble++)
            g_ptr_array_add(cells, g_strdup_printf("%u", nibble_of(entry, nibble)));
        tb_csv_append_row(csv, (const char *const *)cells->pdata);
    }
    return g_string_free_to_bytes(csv);
}

typedef struct {
    GString *text;
    guint next_line;
} Listing;

static void add_line(Listing *listing, const char *format, ...) G_GNUC_PRINTF(2, 3);

static void
add_line(Listing *listing, const char *format, ...)
{
    va_list arguments;

    g_string_append_printf(listing->text, "%u ", listing->next_line);
    va_start(arguments, format);
    g_string_append_vprintf(listing->text, format, arguments);
    va_end(arguments);
    g_string_append_c(listing->text, '\n');
    listing->next_line += LINE_STEP;
}

/* The ZX81 has capitals, digits and few signs. */
static char *
to_sinclair_text(const char *text)
{
    g_autofree char *ascii = g_str_to_ascii(text, "C");
    char *capitals = g_ascii_strup(ascii, (gssize)MIN(strlen(ascii), MAX_REMARK_LENGTH));

    return g_strstrip(g_strcanon(capitals, G_CSET_A_2_Z G_CSET_DIGITS "().,-+", ' '));
}

static GBytes *
write_basic(const TbVocabulary *words, const char *path, const TbWriteOptions *options,
            GError **error)
{
    if (!check_words(words, options, error))
        return NULL;

    Listing listing = {g_string_new(NULL), FIRST_LINE};
    guint location = RAMTOP;
    for (guint i = 0; i < tb_vocabulary_count(words); i++) {
        const TbEntry *entry = tb_vocabulary_get(words, i);
        g_autofree char *name = to_sinclair_text(entry->name);

        add_line(&listing, "REM %s AT %" G_GINT64_FORMAT, name, entry->address);
        for (guint nibble = 0; nibble < N_NIBBLES; nibble++)
            add_line(&listing, "POKE %u,%u", location++, nibble_of(entry, nibble));
    }
    add_line(&listing, "RAND USR %u", PIO_ROUTINE);
    add_line(&listing, "FOR W=%u TO %u STEP %u", RAMTOP, location - N_NIBBLES, N_NIBBLES);
    add_line(&listing, "POKE %u,W-256*INT (W/256)", SPEAK_POINTER);
    add_line(&listing, "POKE %u,INT (W/256)", SPEAK_POINTER + 1);
    add_line(&listing, "RAND USR %u", SPEAK_ROUTINE);
    add_line(&listing, "NEXT W");
    return g_string_free_to_bytes(listing.text);
}

const TbFormat tb_nibble_table_format = {
    .name = "nibbles",
    .title = N_("Sinclair five-nibble table (CSV)"),
    .suffixes = ".csv",
    .write = write_nibbles,
};

const TbFormat tb_sinclair_format = {
    .name = "sinclair",
    .title = N_("Sinclair BASIC POKE lines"),
    .suffixes = ".b81",
    .write = write_basic,
};
