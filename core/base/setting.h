/* Describes the fields of a settings struct once, so that the command line, the project file,
 * tables and the window all offer the same names, ranges and help. */
#pragma once

#include <glib.h>

typedef enum {
    TB_SETTING_FLAG,    /* gboolean */
    TB_SETTING_INTEGER, /* int */
    TB_SETTING_NUMBER,  /* double */
    TB_SETTING_CHOICE,  /* an enum that counts through `choices` from 0 */
} TbSettingType;

typedef struct {
    const char *name;  /* as typed and stored */
    const char *label; /* untranslated */
} TbChoice;

/* Tables of settings end with a NULL key. Keys are stored in projects, so they never change. */
typedef struct {
    const char *key; /* also the long option on the command line */
    TbSettingType type;
    gsize offset;
    const char *label; /* untranslated, with its unit */
    const char *help;  /* untranslated, one sentence */
    double min, max, step;
    const TbChoice *choices; /* ends with a NULL name */
} TbSetting;

const TbSetting *tb_setting_find(const TbSetting *table, const char *key);

/* `values` is the struct that the setting's table describes. Setting clamps to the range. */
double tb_setting_get(const TbSetting *setting, gconstpointer values);
void tb_setting_set(const TbSetting *setting, gpointer values, double value);

/* Text forms are the same in every locale; a decimal comma is accepted too. */
char *tb_setting_format(const TbSetting *setting, gconstpointer values);
gboolean tb_setting_parse(const TbSetting *setting, gpointer values, const char *text,
                          GError **error);

/* "fast|best" */
char *tb_setting_list_choices(const TbSetting *setting);
