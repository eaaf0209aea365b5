/* Standard output and standard error, and the progress bar that shares a terminal with them. */
#pragma once

#include "core/base/job.h"

/* Makes g_print() and g_printerr() write UTF-8 in every locale, and makes the program fail at exit
 * if any of its output was lost. */
void tb_terminal_init(void);

const TbJob *tb_terminal_job(void);

/* A copy with no character that could move the cursor or change the terminal's state. */
char *tb_terminal_printable(const char *text);
