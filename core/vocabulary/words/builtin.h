/* The vocabulary that ships inside the program: the 196 standard words, in our own voice. */
#pragma once

#include <glib.h>

/* A new reference to the bytes of its project file. */
GBytes *tb_builtin_project(void);
