/* A program for the PCjr's Cartridge BASIC that speaks each word through the card's BIOS. */
#include "core/base/error.h"
#include "core/formats/text/annotation.h"
#include "core/formats/text/export.h"
#include "core/formats/text/formats.h"
#include "core/formats/text/listing-reader.h"

#include <glib/gi18n.h>

#define FIRST_DATA_LINE 1000
#define LAST_LINE 65529
#define MAX_STATEMENT_LENGTH 240
#define MAX_NAME_LENGTH 38
#define BYTES_PER_LINE 16
#define MAX_WORD_BYTES 4095     /* that the BIOS speaks from one buffer */
#define MAX_PROGRAM_BYTES 55000 /* of BASIC's 60 KB, less the buffer */
#define LINE_END "\r\n"

/* CALL SPEAK(ADDRESS, COUNT), as hexadecimal text. */
#define MACHINE_CODE                                                                               \
    "558BEC"     /* push bp; mov bp, sp */                                                         \
    "B80280CD1A" /* mov ax, 8002h; int 1Ah: the PCjr listens to the card */                        \
    "B80000CD4D" /* mov ax, 0; int 4Dh: reset */                                                   \
    "8B76088B34" /* mov si, [bp + 8]; mov si, [si] */                                              \
    "8B5E068B0F" /* mov bx, [bp + 6]; mov cx, [bx] */                                              \
    "B80203CD4D" /* mov ax, 0302h; int 4Dh: speak the buffer, and wait */                          \
    "B80080CD1A" /* mov ax, 8000h; int 1Ah: back to the beeper */                                  \
    "5DCA0400"   /* pop bp; retf 4 */

/* Making a variable moves the arrays, so line 20 makes them all before any VARPTR. */
static const char *const player[] = {
    ("10 REM " TB_EXPORT_BANNER),
    "20 DEFINT A-Z:I=0:B=0:N=0:P=0:SPEAK=0:W$=\"\":C$=\"\":DIM CODE(31),BUF(2047)",
    "30 DEF SEG=0:B=PEEK(&H136)+PEEK(&H137):DEF SEG",
    "40 IF B=0 THEN PRINT \"No Speech Attachment\":END",
    ("50 C$=\"" MACHINE_CODE "\""),
    "60 FOR I=0 TO LEN(C$)/2-1:POKE VARPTR(CODE(0))+I,VAL(\"&H\"+MID$(C$,2*I+1,2)):NEXT",
    "70 READ W$:IF W$=\"\" THEN END",
    "80 PRINT W$:N=0",
    "90 READ B:IF B>=0 THEN POKE VARPTR(BUF(0))+N,B:N=N+1:GOTO 90",
    "100 P=VARPTR(BUF(0)):SPEAK=VARPTR(CODE(0)):CALL SPEAK(P,N)",
    "110 GOTO 70",
};

typedef struct {
    GString *text;
    guint next_line;
} Listing;

static void
add_line(Listing *listing, const char *keyword, const char *operands)
{
    g_string_append_printf(listing->text, "%u %s %s" LINE_END, listing->next_line++, keyword,
                           operands);
}

/* Never empty, which would end the program. */
static char *
make_printed_name(const char *name)
{
    char *ascii = g_str_to_ascii(*name != '\0' ? name : "?", "C");

    ascii[MIN(strlen(ascii), MAX_NAME_LENGTH)] = '\0';
    for (char *next = ascii; *next != '\0'; next++) {
        if (!g_ascii_isprint(*next) || *next == '"')
            *next = '?';
    }
    return ascii;
}

static void
add_entry(Listing *listing, const TbEntry *entry)
{
    g_autofree char *name = make_printed_name(entry->name);
    g_autofree char *annotation = tb_annotation_format(entry, name, TB_BIT_ORDER_LSB_FIRST);
    g_autoptr(GString) operands = g_string_new(NULL);
    const guint8 *data = g_bytes_get_data(entry->data, NULL);

    if (annotation != NULL && strlen(annotation) <= MAX_STATEMENT_LENGTH)
        add_line(listing, "REM", annotation);
    if (tb_entry_is_empty(entry))
        return;

    g_string_printf(operands, "\"%s\"", name);
    for (gsize i = 0; i < entry->n_bytes; i++) {
        if (i % BYTES_PER_LINE == 0) {
            add_line(listing, "DATA", operands->str);
            g_string_truncate(operands, 0);
        }
        g_string_append_printf(operands, "%s%u", operands->len > 0 ? "," : "", data[i]);
    }
    add_line(listing, "DATA", g_string_append(operands, ",-1")->str);
}

static GBytes *
write_program(const TbVocabulary *vocabulary, const char *path, const TbWriteOptions *options,
              GError **error)
{
    g_autoptr(TbVocabulary) playable = tb_export_for_tms5220(vocabulary, NULL, options, error);
    g_autoptr(GString) text = g_string_new(NULL);
    Listing listing = {text, FIRST_DATA_LINE};

    if (playable == NULL)
        return NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(player); i++)
        g_string_append_printf(text, "%s" LINE_END, player[i]);
    for (guint i = 0; i < tb_vocabulary_count(playable); i++) {
        const TbEntry *entry = tb_vocabulary_get(playable, i);

        add_entry(&listing, entry);
        if (entry->n_bytes > MAX_WORD_BYTES || listing.next_line > LAST_LINE) {
            g_set_error(error, TB_ERROR, TB_ERROR_NO_ROOM,
                        _("“%s” does not fit: a word may have %u bytes, and a program %u lines"),
                        entry->name, MAX_WORD_BYTES, LAST_LINE);
            return NULL;
        }
    }
    add_line(&listing, "DATA", "\"\"");
    if (text->len > MAX_PROGRAM_BYTES)
        tb_write_options_remark(
            options, _("The program is too large for the PCjr’s BASIC: choose fewer words"));
    return g_string_free_to_bytes(g_steal_pointer(&text));
}

const TbFormat tb_basic_format = {
    .name = "basic",
    .title = N_("PCjr BASIC program"),
    .suffixes = ".bas",
    .probe = tb_listing_probe,
    .read = tb_listing_read,
    .write = write_program,
};
