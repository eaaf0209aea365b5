#include "app/cli/command.h"

const TbCommand tb_say_command = {"say"};
