#include "app/cli/command.h"

const TbCommand tb_frames_command = {"frames"};
