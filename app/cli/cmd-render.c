#include "app/cli/command.h"

const TbCommand tb_render_command = {"render"};
