#pragma once

#include "tests/support/support.h"

/* Runs talkbench-cli, which must exit with this status and give a message that holds `part`. A
 * failure must print no result. */
#define TB_EXPECT(expected_status, part, ...)                                                      \
    G_STMT_START                                                                                   \
    {                                                                                              \
        g_autoptr(TbTestRun) expected_run = TB_CLI(__VA_ARGS__);                                   \
                                                                                                   \
        tb_assert_contains(expected_run->messages, part);                                          \
        g_assert_cmpint(expected_run->status, ==, expected_status);                                \
        g_assert_true(expected_run->status == 0 || *expected_run->output == '\0');                 \
    }                                                                                              \
    G_STMT_END

#define TB_SUCCEED(...) TB_EXPECT(0, "", __VA_ARGS__)
