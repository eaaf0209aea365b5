#pragma once

/* A program that runs where it was built finds its catalogues and schema there. Returns the path
 * of `relative` in the build folder, or NULL when the program is an installed one. */
char *tb_find_in_build_folder(const char *relative);
