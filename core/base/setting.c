#include "core/base/setting.h"

#include "core/base/error.h"

#include <glib/gi18n.h>
#include <math.h>

const TbSetting *
tb_setting_find(const TbSetting *table, const char *key)
{
    for (const TbSetting *setting = table; setting->key != NULL; setting++) {
        if (g_ascii_strcasecmp(setting->key, key) == 0)
            return setting;
    }
    return NULL;
}

double
tb_setting_get(const TbSetting *setting, gconstpointer values)
{
    if (setting->type == TB_SETTING_NUMBER)
        return G_STRUCT_MEMBER(double, values, setting->offset);
    return G_STRUCT_MEMBER(int, values, setting->offset);
}

void
tb_setting_set(const TbSetting *setting, gpointer values, double value)
{
    if (setting->type == TB_SETTING_NUMBER || setting->type == TB_SETTING_INTEGER)
        value = CLAMP(value, setting->min, setting->max);

    if (setting->type == TB_SETTING_NUMBER)
        G_STRUCT_MEMBER(double, values, setting->offset) = value;
    else
        G_STRUCT_MEMBER(int, values, setting->offset) = (int)lround(value);
}

/* The short form where it reads back exactly. */
static char *
format_number(double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];

    if (g_ascii_strtod(g_ascii_formatd(text, sizeof text, "%.12g", value), NULL) != value)
        g_ascii_dtostr(text, sizeof text, value);
    return g_strdup(text);
}

char *
tb_setting_format(const TbSetting *setting, gconstpointer values)
{
    double value = tb_setting_get(setting, values);

    if (setting->type == TB_SETTING_FLAG)
        return g_strdup(value != 0 ? "yes" : "no");
    if (setting->type == TB_SETTING_CHOICE)
        return g_strdup(setting->choices[(int)value].name);
    return format_number(value);
}

char *
tb_setting_list_choices(const TbSetting *setting)
{
    GString *list = g_string_new(NULL);

    for (const TbChoice *choice = setting->choices; choice->name != NULL; choice++)
        g_string_append_printf(list, "%s%s", list->len > 0 ? "|" : "", choice->name);
    return g_string_free(list, FALSE);
}

static gboolean
parse_flag(const TbSetting *setting, const char *text, double *value, GError **error)
{
    static const char *const yes[] = {"yes", "true", "on", "1", NULL};
    static const char *const no[] = {"no", "false", "off", "0", NULL};

    *value = g_strv_contains(yes, text);
    if (*value != 0 || g_strv_contains(no, text))
        return TRUE;
    g_set_error(error, TB_ERROR, TB_ERROR_BAD_VALUE, _("%s must be “yes” or “no”, not “%s”"),
                setting->key, text);
    return FALSE;
}

static gboolean
parse_choice(const TbSetting *setting, const char *text, double *value, GError **error)
{
    for (int i = 0; setting->choices[i].name != NULL; i++) {
        if (g_str_equal(setting->choices[i].name, text)) {
            *value = i;
            return TRUE;
        }
    }

    g_autofree char *choices = tb_setting_list_choices(setting);
    g_set_error(error, TB_ERROR, TB_ERROR_BAD_VALUE, _("%s must be one of %s, not “%s”"),
                setting->key, choices, text);
    return FALSE;
}

static gboolean
parse_number(const TbSetting *setting, const char *text, double *value, GError **error)
{
    g_autofree char *dotted = g_strdelimit(g_strdup(text), ",", '.');
    gboolean whole = setting->type == TB_SETTING_INTEGER;
    /* "1,000" must not pass for the whole number 1. */
    gboolean may_be_grouped = whole && g_str_has_suffix(dotted, ".000");
    char *end;

    *value = g_ascii_strtod(dotted, &end);
    if (end != dotted && *end == '\0' && *value >= setting->min && *value <= setting->max &&
        !may_be_grouped && (!whole || *value == floor(*value)))
        return TRUE;

    g_autofree char *min = format_number(setting->min);
    g_autofree char *max = format_number(setting->max);
    g_set_error(error, TB_ERROR, TB_ERROR_BAD_VALUE,
                whole ? _("%s must be a whole number from %s to %s, not “%s”")
                      : _("%s must be a number from %s to %s, not “%s”"),
                setting->key, min, max, text);
    return FALSE;
}

gboolean
tb_setting_parse(const TbSetting *setting, gpointer values, const char *text, GError **error)
{
    g_autofree char *plain = g_strstrip(g_ascii_strdown(text, -1));
    double value = 0;
    gboolean parsed;

    if (setting->type == TB_SETTING_FLAG)
        parsed = parse_flag(setting, plain, &value, error);
    else if (setting->type == TB_SETTING_CHOICE)
        parsed = parse_choice(setting, plain, &value, error);
    else
        parsed = parse_number(setting, plain, &value, error);

    if (parsed)
        tb_setting_set(setting, values, value);
    return parsed;
}
