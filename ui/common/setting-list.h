/* A boxed list with a row for each TbSetting, which edits a struct in place. Emits "changed" when
 * the user changes a value. */
#pragma once

#include "core/base/setting.h"

#include <adwaita.h>

#define TB_TYPE_SETTING_LIST (tb_setting_list_get_type())
G_DECLARE_FINAL_TYPE(TbSettingList, tb_setting_list, TB, SETTING_LIST, AdwBin)

GtkWidget *tb_setting_list_new(void);

/* Adds rows for the space-separated `keys`, or for the whole table when that is NULL. `values`
 * must outlive the list. */
void tb_setting_list_add(TbSettingList *self, const TbSetting *table, gpointer values,
                         const char *keys);

/* Shows the values again after the program has changed them. */
void tb_setting_list_refresh(TbSettingList *self);
