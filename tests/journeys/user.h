/* A user at the real program: keys go in through xdotool, and results come out as window titles,
 * files and sound. */
#pragma once

#include "tests/support/window.h"

/* Starts the program on `path`, or with no argument, and waits for a window with this title. */
GSubprocess *tb_user_start(const char *path, const char *title);

/* Waits for a window whose title matches the regular expression, and gives it the keyboard. */
void tb_user_look_at(const char *title);

/* Space-separated key names, such as "ctrl+s Return". */
void tb_user_press(const char *keys);
void tb_user_type(const char *text);

/* Presses the keys again and again, as one does at a button that is not ready yet, until a window
 * with this title shows. */
void tb_user_press_until(const char *keys, const char *title);

/* Answers the file chooser with this title. */
void tb_user_choose(const char *title, const char *path);

/* Quits from the window with this title. The program must end well, and with no warning. */
void tb_user_quit(GSubprocess *program, const char *title);
