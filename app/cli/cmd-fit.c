#include "app/cli/command.h"

const TbCommand tb_fit_command = {"fit"};
