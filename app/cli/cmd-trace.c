#include "app/cli/command.h"

const TbCommand tb_trace_command = {"trace"};
