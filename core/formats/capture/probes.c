#include "core/formats/capture/probes.h"

#include "core/base/error.h"
#include "core/hardware/ti/tms5100.h"

#include <glib/gi18n.h>

#define N_CTL_LINES 4
#define NO_CHANNEL G_MAXUINT

/* The first channel found for each. */
typedef struct {
    guint ctl_line[10]; /* by the digit in its name */
    guint ctl_bus;
    guint pdc;
    guint cs;
    gboolean cs_is_inverted;
    gboolean has_any;
} Named;

enum {
    GROUP_CTL = 1,
    GROUP_DIGIT,
    GROUP_PDC,
    GROUP_NOT_BEFORE,
    GROUP_CS,
    GROUP_NOT_AFTER
};

static const char line_pattern[] = "(?<![a-z])(?:(ctl|cntl|ctrl)(?:[ _\\[]{0,2}([0-9])(?![0-9:]))?"
                                   "|(pdc)"
                                   "|([/!~n])?(cs|chip.?select)(_?n|#)?)(?![a-z])";

static gboolean
has_group(const GMatchInfo *match, int group)
{
    int start = -1;

    return g_match_info_fetch_pos(match, group, &start, NULL) && start >= 0;
}

static void
note_name(Named *named, const GMatchInfo *match, guint channel)
{
    guint *slot = &named->cs;

    if (has_group(match, GROUP_DIGIT)) {
        g_autofree char *digit = g_match_info_fetch(match, GROUP_DIGIT);

        slot = &named->ctl_line[g_ascii_digit_value(digit[0])];
    } else if (has_group(match, GROUP_CTL)) {
        slot = &named->ctl_bus;
    } else if (has_group(match, GROUP_PDC)) {
        slot = &named->pdc;
    } else if (named->cs == NO_CHANNEL) {
        named->cs_is_inverted =
            has_group(match, GROUP_NOT_BEFORE) || has_group(match, GROUP_NOT_AFTER);
    }
    *slot = MIN(*slot, channel);
    named->has_any = TRUE;
}

static Named
read_names(const GPtrArray *names)
{
    g_autoptr(GRegex) regex = g_regex_new(line_pattern, G_REGEX_CASELESS | G_REGEX_RAW, 0, NULL);
    Named named = {.ctl_bus = NO_CHANNEL, .pdc = NO_CHANNEL, .cs = NO_CHANNEL};

    for (gsize i = 0; i < G_N_ELEMENTS(named.ctl_line); i++)
        named.ctl_line[i] = NO_CHANNEL;
    for (guint i = 0; i < names->len; i++) {
        g_autoptr(GMatchInfo) match = NULL;

        if (names->pdata[i] != NULL && g_regex_match(regex, names->pdata[i], 0, &match))
            note_name(&named, match, i);
    }
    return named;
}

static void
add_probe(TbProbes *probes, guint channel, guint8 lines, gboolean is_inverted)
{
    probes->items[probes->n_items++] = (TbProbe){channel, lines, is_inverted};
}

/* People number the lines 1 2 4 8, 0 1 2 3 or 1 2 3 4; the order is the same. */
static gboolean
add_ctl(TbProbes *probes, const Named *named)
{
    guint n_lines = 0;

    for (gsize i = 0; i < G_N_ELEMENTS(named->ctl_line) && n_lines < N_CTL_LINES; i++) {
        if (named->ctl_line[i] != NO_CHANNEL)
            add_probe(probes, named->ctl_line[i], 1 << n_lines++, FALSE);
    }
    if (n_lines > 0 || named->ctl_bus == NO_CHANNEL)
        return n_lines == N_CTL_LINES;
    add_probe(probes, named->ctl_bus, TB_TMS5100_CTL, FALSE);
    return TRUE;
}

static gboolean
add_by_name(TbProbes *probes, const Named *named, TbCapture *capture)
{
    if (!add_ctl(probes, named) || named->pdc == NO_CHANNEL)
        return FALSE;

    add_probe(probes, named->pdc, TB_TMS5100_PDC, FALSE);
    if (named->cs != NO_CHANNEL) {
        add_probe(probes, named->cs, TB_TMS5100_CS, named->cs_is_inverted);
    } else {
        probes->levels = TB_TMS5100_CS;
        g_ptr_array_add(capture->remarks,
                        g_strdup(_("No channel is named CS, so it is taken to be always active.")));
    }
    return TRUE;
}

static gboolean
add_in_order(TbProbes *probes, const GPtrArray *names, TbCapture *capture)
{
    for (guint i = 0; i < names->len && probes->n_items < TB_MAX_PROBES; i++) {
        if (names->pdata[i] != NULL)
            add_probe(probes, i, 1 << probes->n_items, FALSE);
    }
    g_ptr_array_add(capture->remarks,
                    g_strdup(_("The channels are not named, so the first six are taken to be CTL1, "
                               "CTL2, CTL4, CTL8, PDC and CS.")));
    return probes->n_items == TB_MAX_PROBES;
}

gboolean
tb_probes_find(TbProbes *probes, const GPtrArray *names, TbCapture *capture, GError **error)
{
    Named named = read_names(names);

    *probes = (TbProbes){0};
    if (named.has_any ? add_by_name(probes, &named, capture) : add_in_order(probes, names, capture))
        return TRUE;
    g_set_error_literal(error, TB_ERROR, TB_ERROR_UNRECOGNISED,
                        _("A capture needs channels named CTL1, CTL2, CTL4, CTL8, PDC and CS"));
    return FALSE;
}

void
tb_probes_set(TbProbes *probes, const TbProbe *probe, guint value)
{
    if (probe->lines != TB_TMS5100_CTL)
        value = (value != 0) != probe->is_inverted ? probe->lines : 0;
    probes->levels = (probes->levels & ~probe->lines) | (value & probe->lines);
}
