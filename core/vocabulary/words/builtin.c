#include "core/vocabulary/words/builtin.h"

#include "data/builtin/builtin-resources.h"

GBytes *
tb_builtin_project(void)
{
    return g_resource_lookup_data(tb_builtin_get_resource(), "/builtin.talkbench",
                                  G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
}
