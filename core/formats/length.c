#include "core/formats/length.h"

#include "core/base/error.h"
#include "core/base/limits.h"

#include <glib/gi18n.h>

#define SECONDS_PER_HOUR 3600

gboolean
tb_entry_add_length(const TbEntry *entry, double *total_s, GError **error)
{
    /* The longest sound that may be encoded gains a stop frame. */
    if (floor(entry->seconds) > TB_MAX_AUDIO_SECONDS) {
        g_set_error(error, TB_ERROR, TB_ERROR_OVER_LIMIT, _("“%s” would last over %d seconds"),
                    entry->name, TB_MAX_AUDIO_SECONDS);
        return FALSE;
    }

    *total_s += entry->seconds;
    if (*total_s <= TB_MAX_VOCABULARY_HOURS * SECONDS_PER_HOUR)
        return TRUE;
    g_set_error(error, TB_ERROR, TB_ERROR_OVER_LIMIT,
                _("The entries together are longer than the limit of %u hours"),
                TB_MAX_VOCABULARY_HOURS);
    return FALSE;
}

gboolean
tb_vocabulary_check_limits(const TbVocabulary *vocabulary, GError **error)
{
    double total_s = 0;

    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        if (!tb_entry_add_length(tb_vocabulary_get(vocabulary, i), &total_s, error))
            return FALSE;
    }
    return tb_vocabulary_check_count(tb_vocabulary_count(vocabulary), error);
}
