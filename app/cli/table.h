/* Rows for standard output: CSV, or columns lined up for reading. */
#pragma once

#include <glib.h>

typedef struct TbCliTable TbCliTable;

/* `headings` are parted by commas, and never translated. */
TbCliTable *tb_cli_table_new(const char *headings, gboolean as_csv);
void tb_cli_table_free(TbCliTable *table);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbCliTable, tb_cli_table_free)

/* Each adds the next cell; a row ends when it has one for every heading. */
void tb_cli_table_add(TbCliTable *table, const char *text);
void tb_cli_table_add_count(TbCliTable *table, gsize count);
void tb_cli_table_add_number(TbCliTable *table, double value, int n_decimals);

/* Blank for TB_NO_ADDRESS. */
void tb_cli_table_add_address(TbCliTable *table, gint64 address);

void tb_cli_table_print(const TbCliTable *table);
