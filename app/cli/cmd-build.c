#include "app/cli/command.h"

const TbCommand tb_build_command = {"build"};
