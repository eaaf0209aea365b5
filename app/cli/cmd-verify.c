#include "app/cli/command.h"

const TbCommand tb_verify_command = {"verify"};
