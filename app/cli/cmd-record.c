#include "app/cli/command.h"

const TbCommand tb_record_command = {"record"};
