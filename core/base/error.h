/* The one error domain. A message names the file, the place and the cause. */
#pragma once

#include <glib.h>

#define TB_ERROR (tb_error_quark())

typedef enum {
    TB_ERROR_INVALID,       /* the data is damaged */
    TB_ERROR_UNRECOGNISED,  /* the data is in no form that we read */
    TB_ERROR_UNSUPPORTED,   /* the data is sound, but cannot be used this way */
    TB_ERROR_OVER_LIMIT,    /* see limits.h */
    TB_ERROR_NO_ROOM,       /* the speech does not fit the image or the budget */
    TB_ERROR_NEWER_VERSION, /* written by a later Talkbench */
    TB_ERROR_BAD_VALUE,     /* a setting is unknown or out of range */
    TB_ERROR_NOT_FOUND,     /* no such word, index or companion file */
    TB_ERROR_DEVICE,        /* speakers or microphone */
    TB_ERROR_CHECK_FAILED,
} TbError;

GQuark tb_error_quark(void);
