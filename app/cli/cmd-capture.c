#include "app/cli/command.h"

const TbCommand tb_capture_command = {"capture"};
