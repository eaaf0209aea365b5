/* One command of talkbench-cli. Each has its own file, which parses, calls core and reports. */
#pragma once

#include <glib.h>

typedef enum {
    TB_EXIT_SUCCESS = 0,
    TB_EXIT_FAILURE = 1, /* bad input or a failed check */
    TB_EXIT_USAGE = 2,
} TbExit;

typedef struct {
    const char *name;
    const char *summary; /* untranslated, one line */
    TbExit (*run)(int argc, char **argv);
} TbCommand;

extern const TbCommand tb_list_command;
extern const TbCommand tb_frames_command;
extern const TbCommand tb_render_command;
extern const TbCommand tb_encode_command;
extern const TbCommand tb_convert_command;
extern const TbCommand tb_edit_command;
extern const TbCommand tb_build_command;
extern const TbCommand tb_fit_command;
extern const TbCommand tb_verify_command;
extern const TbCommand tb_say_command;
extern const TbCommand tb_trace_command;
extern const TbCommand tb_plot_command;
extern const TbCommand tb_record_command;
extern const TbCommand tb_scan_command;
extern const TbCommand tb_capture_command;
