#include "app/cli/command.h"

const TbCommand tb_edit_command = {"edit"};
