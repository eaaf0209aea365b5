#include "app/cli/command.h"

const TbCommand tb_plot_command = {"plot"};
