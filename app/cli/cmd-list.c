#include "app/cli/command.h"

const TbCommand tb_list_command = {"list"};
