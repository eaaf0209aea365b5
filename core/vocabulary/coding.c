#include "core/vocabulary/coding.h"

#include "core/base/error.h"

#include <glib/gi18n.h>

#define FOR_LPC (1U << TB_CODEC_LPC)
#define FOR_CVSD (1U << TB_CODEC_CVSD)

const TbChoice tb_codec_choices[] = {{"lpc", N_("LPC")}, {"cvsd", N_("CVSD")}, {NULL}};

static const TbChoice efforts[] = {{"best", N_("Best")}, {"fast", N_("Fast")}, {NULL}};

const TbSetting tb_codec_settings[] = {
    {"codec", TB_SETTING_CHOICE, offsetof(TbCoding, codec), N_("Codec"),
     N_("LPC is a small model of the voice; CVSD follows the waveform and is much larger"),
     .choices = tb_codec_choices},
    {NULL},
};

const TbSetting tb_effort_settings[] = {
    {"effort", TB_SETTING_CHOICE, offsetof(TbCoding, effort), N_("Effort"),
     N_("Best searches for the data that sounds closest; fast does not"), .choices = efforts},
    {NULL},
};

const TbCodingGroup tb_coding_groups[] = {
    {tb_codec_settings, 0, FOR_LPC | FOR_CVSD, FALSE},
    {tb_lpc_format_settings, offsetof(TbCoding, lpc), FOR_LPC, FALSE},
    {tb_cvsd_format_settings, offsetof(TbCoding, cvsd), FOR_CVSD, FALSE},
    {tb_effort_settings, 0, FOR_LPC | FOR_CVSD, TRUE},
    {tb_trim_settings, offsetof(TbCoding, trim), FOR_LPC | FOR_CVSD, TRUE},
    {tb_lpc_option_settings, offsetof(TbCoding, lpc_options), FOR_LPC, TRUE},
    {tb_cvsd_option_settings, offsetof(TbCoding, cvsd_options), FOR_CVSD, TRUE},
    {NULL},
};

TbCoding
tb_coding_default(void)
{
    return (TbCoding){
        .codec = TB_CODEC_LPC,
        .lpc = {TB_CHIP_TMS5220, TB_FRAME_RATE_NORMAL},
        .cvsd = tb_cvsd_default_format,
        .effort = TB_EFFORT_BEST,
        .trim = {TB_TRIM_SILENCE},
        .lpc_options = tb_lpc_default_options,
        .cvsd_options = tb_cvsd_default_options,
    };
}

gboolean
tb_coding_set(TbCoding *coding, const char *key, const char *text, GError **error)
{
    gboolean found = FALSE;

    for (const TbCodingGroup *group = tb_coding_groups; group->settings != NULL; group++) {
        const TbSetting *setting = tb_setting_find(group->settings, key);

        if (setting == NULL)
            continue;
        if (!tb_setting_parse(setting, G_STRUCT_MEMBER_P(coding, group->offset), text, error))
            return FALSE;
        found = TRUE;
    }
    if (!found)
        g_set_error(error, TB_ERROR, TB_ERROR_BAD_VALUE, _("There is no setting “%s”"), key);
    return found;
}

gboolean
tb_coding_set_all(TbCoding *coding, GHashTable *settings, GError **error)
{
    GHashTableIter iter;
    gpointer key;
    gpointer text;

    if (settings == NULL)
        return TRUE;
    g_hash_table_iter_init(&iter, settings);
    while (g_hash_table_iter_next(&iter, &key, &text)) {
        if (!tb_coding_set(coding, key, text, error))
            return FALSE;
    }
    return TRUE;
}

gboolean
tb_codec_has_setting(TbCodec codec, const char *key)
{
    for (const TbCodingGroup *group = tb_coding_groups; group->settings != NULL; group++) {
        if (group->codecs & 1U << codec && tb_setting_find(group->settings, key) != NULL)
            return TRUE;
    }
    return FALSE;
}

static double
value_in(const TbCoding *coding, const TbCodingGroup *group, const TbSetting *setting)
{
    return tb_setting_get(setting, G_STRUCT_MEMBER_P(coding, group->offset));
}

void
tb_coding_foreach(const TbCoding *coding, gboolean with_encoding, TbCodingFunc func, gpointer data)
{
    TbCoding defaults = tb_coding_default();

    for (const TbCodingGroup *group = tb_coding_groups; group->settings != NULL; group++) {
        if (!(group->codecs & 1U << coding->codec) || (group->encoding && !with_encoding))
            continue;
        for (const TbSetting *setting = group->settings; setting->key != NULL; setting++)
            func(setting, G_STRUCT_MEMBER_P(coding, group->offset),
                 value_in(coding, group, setting) == value_in(&defaults, group, setting), data);
    }
}

gboolean
tb_coding_equal(const TbCoding *a, const TbCoding *b)
{
    for (const TbCodingGroup *group = tb_coding_groups; group->settings != NULL; group++) {
        for (const TbSetting *setting = group->settings; setting->key != NULL; setting++) {
            if (value_in(a, group, setting) != value_in(b, group, setting))
                return FALSE;
        }
    }
    return TRUE;
}

const char *
tb_coding_name(const TbCoding *coding)
{
    if (coding->codec == TB_CODEC_LPC)
        return tb_chip_name(coding->lpc.chip);
    return tb_codec_choices[TB_CODEC_CVSD].name;
}
