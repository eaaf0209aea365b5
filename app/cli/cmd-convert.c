#include "app/cli/command.h"

const TbCommand tb_convert_command = {"convert"};
