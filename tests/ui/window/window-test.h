/* What the tests of the main window share. */
#pragma once

#include "tests/support/window.h"
#include "ui/window/window.h"

/* A window on screen. With a vocabulary, it is saved as `words.talkbench` and opened there. */
TbWindow *tb_test_window_new(const TbVocabulary *vocabulary);

/* Waits until the window has no work under way, and has been drawn. */
void tb_test_settle(TbWindow *window);

/* Presses a button of the message dialog that is showing; waits for one if need be. */
void tb_test_answer(const char *heading, const char *response);

/* The names of the open entries, joined by commas. */
char *tb_test_list_names(TbWindow *window);
