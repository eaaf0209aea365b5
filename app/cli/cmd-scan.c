#include "app/cli/command.h"

const TbCommand tb_scan_command = {"scan"};
