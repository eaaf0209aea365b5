/* The names of the words in the PCjr Speech Attachment's ROM, as IBM's manual lists them. */
#pragma once

#define TB_N_STANDARD_WORDS 196

/* By position, which is the BIOS index less 1. Five names occur twice. */
extern const char *const tb_standard_words[TB_N_STANDARD_WORDS];
