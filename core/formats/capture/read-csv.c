/* Logic analysers' tables. Saleae's have a row for each change, with its time. Sigrok's have a row
 * for each sample, and give the rate and the channels' names in comments. */
#include "core/base/csv.h"
#include "core/base/error.h"
#include "core/formats/capture/probes.h"
#include "core/formats/capture/readers.h"
#include "core/hardware/ti/tms5100.h"

#include <glib/gi18n.h>
#include <math.h>

#define PREAMBLE_BYTES 4096
#define MAX_COLUMNS 1024
#define MIN_COLUMNS 2 /* CTL as a number, and PDC */
#define NO_COLUMN G_MAXUINT

typedef struct {
    TbCapture *capture;
    double rate_hz;      /* or 0 */
    char **listed_names; /* from a comment, or NULL */
    char **headings;     /* the latest row of words before the data, or NULL */

    TbProbes probes;
    guint time_column;
    double unit_s; /* of the time column, or of a row when there is none */
    gsize n_rows;
} Reader;

/* The first group, or NULL when there is no match. */
static char *
find_text(const char *pattern, const char *text)
{
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_CASELESS | G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;

    return g_regex_match(regex, text, 0, &match) ? g_match_info_fetch(match, 1) : NULL;
}

static gboolean
matches(const char *pattern, const char *text)
{
    return g_regex_match_simple(pattern, text, G_REGEX_CASELESS | G_REGEX_RAW, 0);
}

static void
read_comments(Reader *reader, const char *text)
{
    g_autofree char *preamble = g_strndup(text, PREAMBLE_BYTES);
    g_autofree char *names = find_text("channels \\(\\d+/\\d+\\):([^\n]*)", preamble);
    g_autofree char *rate = find_text("sample ?rate: *([0-9.]+ *[kmg]?)", preamble);

    if (names != NULL)
        reader->listed_names = g_strsplit_set(names, ",;\t", MAX_COLUMNS);
    if (rate != NULL) {
        char prefix = g_ascii_tolower(rate[strlen(rate) - 1]);

        reader->rate_hz = g_ascii_strtod(rate, NULL) * (prefix == 'k'   ? 1e3
                                                        : prefix == 'm' ? 1e6
                                                        : prefix == 'g' ? 1e9
                                                                        : 1);
    }
}

/* Judged by the last row of numbers, where a comma may also be a decimal comma. */
static char
find_delimiter(const char *text)
{
    const char *end = text + strlen(text);
    gboolean has_comma = FALSE;

    for (; end > text && !(has_comma && end[-1] == '\n'); end--) {
        if (end[-1] == '\t' || end[-1] == ';')
            return end[-1];
        has_comma |= end[-1] == ',';
    }
    return ',';
}

static gboolean
is_blank(const char *cell)
{
    return cell[strspn(cell, " \t")] == '\0';
}

static gboolean
parse_number(const char *cell, double *value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    char *end;

    if (g_strlcpy(text, cell, sizeof text) >= sizeof text)
        return FALSE;
    *value = g_ascii_strtod(g_strdelimit(text, ",", '.'), &end);
    return end != text && is_blank(end) && isfinite(*value);
}

static double
assume_period_s(Reader *reader)
{
    if (reader->rate_hz > 0)
        return 1 / reader->rate_hz;
    g_ptr_array_add(reader->capture->remarks,
                    g_strdup_printf(_("The capture has no times, so samples are taken to be %d µs "
                                      "apart."),
                                    TB_CAPTURE_SINCLAIR_PERIOD_US));
    return (double)TB_CAPTURE_SINCLAIR_PERIOD_US / G_USEC_PER_SEC;
}

static double
find_time_unit_s(Reader *reader, const char *heading)
{
    static const char *const units[] = {
        "(?<![a-z])s(ec(onds?)?)?(?![a-z])",
        "milli|(?<![a-z])ms",
        "micro|(?<![a-z])(u|µ|μ)s",
        "nano|(?<![a-z])ns",
        "pico|(?<![a-z])ps",
    };
    double unit_s = 1e-12;

    if (matches("sample", heading))
        return assume_period_s(reader);
    for (gsize i = G_N_ELEMENTS(units); i-- > 0; unit_s *= 1000) {
        if (matches(units[i], heading))
            return unit_s;
    }

    /* Sigrok's bare "Time" counts in the largest unit that is no longer than a sample. */
    guint units_per_second = 1;
    while (units_per_second < MIN(reader->rate_hz, 1e9))
        units_per_second *= 1000;
    return 1.0 / units_per_second;
}

static gboolean
is_time_heading(const char *heading)
{
    return matches("time|second|sample|^ *(t|[mun]?s) *($|[(\\[])", heading);
}

static gboolean
find_columns(Reader *reader, const char *const *cells, guint n_cells, GError **error)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    guint n_headings = reader->headings != NULL ? g_strv_length(reader->headings) : 0;
    char **listed = reader->listed_names;

    for (guint i = 0; i < MIN(n_cells, MAX_COLUMNS); i++) {
        const char *name = i < n_headings ? reader->headings[i] : "";
        gboolean is_time =
            n_headings > 0
                ? is_time_heading(name)
                : i == 0 && listed == NULL && (n_cells == TB_MAX_PROBES + 1 || strlen(*cells) > 1);

        if (is_time && reader->time_column == NO_COLUMN) {
            reader->time_column = i;
            reader->unit_s = find_time_unit_s(reader, name);
        }
        if (is_time || is_blank(cells[i]))
            name = NULL;
        else if (listed != NULL && *listed != NULL && matches("^ *(logic|V)? *$", name))
            name = *listed++;
        g_ptr_array_add(names, (gpointer)name);
    }
    if (reader->time_column == NO_COLUMN)
        reader->unit_s = assume_period_s(reader);
    return tb_probes_find(&reader->probes, names, reader->capture, error);
}

static gboolean
read_level(Reader *reader, const TbProbe *probe, const char *cell, GError **error)
{
    int highest = probe->lines == TB_TMS5100_CTL ? TB_TMS5100_CTL : 1;
    double value;

    if (!parse_number(cell, &value) || value < 0 || value > highest || value != (int)value) {
        g_set_error(error, TB_ERROR, TB_ERROR_INVALID, _("“%s” is not a logic level"), cell);
        return FALSE;
    }
    tb_probes_set(&reader->probes, probe, (guint)value);
    return TRUE;
}

static gboolean
read_sample(Reader *reader, const char *const *cells, guint n_cells, GError **error)
{
    double time = (double)reader->n_rows;

    if (reader->n_rows++ == 0 && !find_columns(reader, cells, n_cells, error))
        return FALSE;

    for (guint i = 0; i < reader->probes.n_items; i++) {
        const TbProbe *probe = &reader->probes.items[i];

        if (!read_level(reader, probe, probe->channel < n_cells ? cells[probe->channel] : "",
                        error))
            return FALSE;
    }
    if (reader->time_column != NO_COLUMN) {
        const char *cell = reader->time_column < n_cells ? cells[reader->time_column] : "";

        if (!parse_number(cell, &time)) {
            g_set_error(error, TB_ERROR, TB_ERROR_INVALID, _("“%s” is not a time in seconds"),
                        cell);
            return FALSE;
        }
    }

    /* At a rate that is not a round number, sigrok writes every time as 0. */
    if (time == 0 && reader->capture->start_s == 0 && reader->rate_hz > 0)
        time = (double)(reader->n_rows - 1) / reader->rate_hz / reader->unit_s;
    return tb_capture_add(reader->capture, time * reader->unit_s, reader->probes.levels, error);
}

static gboolean
read_row(const char *const *cells, guint n_cells, guint line, gpointer data, GError **error)
{
    Reader *reader = data;
    guint n_filled = 0;
    guint n_numbers = 0;
    double value;

    for (guint i = 0; i < n_cells; i++) {
        n_filled += !is_blank(cells[i]);
        n_numbers += reader->n_rows == 0 && parse_number(cells[i], &value);
    }
    if (n_filled == 0 || cells[0][0] == ';' || (cells[0][0] == '#' && reader->n_rows == 0))
        return TRUE;

    if (reader->n_rows == 0 && (n_numbers < MIN_COLUMNS || n_numbers * 2 <= n_filled)) {
        if (n_filled >= MIN_COLUMNS) {
            g_strfreev(reader->headings);
            reader->headings = g_strdupv((char **)cells);
        }
        return TRUE;
    }
    if (read_sample(reader, cells, n_cells, error))
        return TRUE;
    g_prefix_error(error, _("Line %u: "), line);
    return FALSE;
}

gboolean
tb_capture_read_csv(TbCapture *capture, const char *text, GError **error)
{
    Reader reader = {.capture = capture, .time_column = NO_COLUMN};

    read_comments(&reader, text);

    gboolean is_sound = tb_csv_parse(text, find_delimiter(text), read_row, &reader, error);
    g_strfreev(reader.listed_names);
    g_strfreev(reader.headings);
    return is_sound;
}
