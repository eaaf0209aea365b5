#pragma once

/* How long an encoder of either codec may search. */
typedef enum {
    TB_EFFORT_BEST,
    TB_EFFORT_FAST,
} TbEffort;
