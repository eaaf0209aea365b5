#include "core/formats/overrides.h"

gboolean
tb_apply_overrides(TbVocabulary *vocabulary, GHashTable *settings, GError **error)
{
    if (settings == NULL || g_hash_table_size(settings) == 0)
        return TRUE;

    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        TbEntry *entry = tb_vocabulary_get(vocabulary, i);
        TbCoding chosen = entry->coding;
        TbCoding coding = entry->coding;

        if (!tb_coding_set_all(&chosen, settings, error))
            return FALSE;
        if (coding.codec == TB_CODEC_CVSD) {
            coding.cvsd = chosen.cvsd;
            /* A divisor would hide the speed that was asked for. */
            if (g_hash_table_contains(settings, "speed") &&
                !g_hash_table_contains(settings, "divisor"))
                coding.cvsd.divisor = 0;
        } else if (tb_lpc_format_check(chosen.lpc, error)) {
            coding.lpc = chosen.lpc;
        } else {
            return FALSE;
        }
        tb_entry_set_data(entry, &coding, entry->data);
    }
    return TRUE;
}
