/* Which part of a recording is coded, and how it is faded and scaled first. */
#pragma once

#include "core/audio/audio.h"
#include "core/base/setting.h"

typedef enum {
    TB_TRIM_SILENCE, /* also drop the silence at both ends of the chosen part */
    TB_TRIM_NONE,
} TbTrimMode;

typedef struct {
    TbTrimMode mode;
    double start_s;
    double end_s; /* 0 for the end of the recording */
    double fade_in_ms;
    double fade_out_ms;
    double gain_db;
} TbTrim;

typedef struct {
    double start_s;
    double end_s;
} TbSpan;

extern const TbSetting tb_trim_settings[];

/* The part of `source` that `trim` keeps. */
TbSpan tb_trim_span(const TbTrim *trim, const TbAudio *source);
TbAudio *tb_trim_apply(const TbTrim *trim, const TbAudio *source);

/* The stretches of sound (TbSpan) inside `within` that pauses of at least `min_pause_s` part. */
GArray *tb_find_sounds(const TbAudio *audio, TbSpan within, double min_pause_s);
