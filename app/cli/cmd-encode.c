#include "app/cli/command.h"

const TbCommand tb_encode_command = {"encode"};
