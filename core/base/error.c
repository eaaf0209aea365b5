#include "core/base/error.h"

G_DEFINE_QUARK(tb_error, tb_error)
