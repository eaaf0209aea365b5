#pragma once

#include "app/cli/cli.h"

/* What --help shows under the options: details, formats and examples. */
char *tb_cli_describe(const TbCliUsage *usage);
