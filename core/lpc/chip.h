/* The eight TI synthesizers and their coefficient ROMs. */
#pragma once

#include "core/base/setting.h"

#define TB_LPC_RATE_HZ 8000
#define TB_LPC_ORDER 10
#define TB_LPC_UNVOICED_ORDER 4
#define TB_LPC_K_SCALE 512 /* a table entry is the reflection coefficient times this */
#define TB_LPC_CHIRP_LENGTH 52

typedef enum {
    TB_CHIP_TMS5100,
    TB_CHIP_TMC0281D,
    TB_CHIP_CD2801,
    TB_CHIP_CD2802,
    TB_CHIP_TMS5110A,
    TB_CHIP_TMS5200,
    TB_CHIP_TMS5220,
    TB_CHIP_TMS5220C,
    TB_N_CHIPS,
} TbChipId;

typedef enum {
    TB_FAMILY_51XX,
    TB_FAMILY_52XX,
} TbChipFamily;

typedef struct {
    TbChipFamily family;
    guint pitch_bits;
    const gint16 *energy;  /* 16 amplitudes */
    const gint16 *pitch;   /* 1 << pitch_bits periods, in samples; entry 0 is unvoiced */
    const gint16 (*k)[32]; /* K1 to K10; row i has 1 << tb_k_bits[i] entries */
    const gint8 *chirp;    /* TB_LPC_CHIRP_LENGTH samples of voiced excitation */
} TbChip;

typedef enum {
    TB_FRAME_RATE_NORMAL, /* the first four are the TMS5220C's rate codes */
    TB_FRAME_RATE_150,
    TB_FRAME_RATE_100,
    TB_FRAME_RATE_50,
    TB_FRAME_RATE_VARIABLE, /* TMS5220C: each frame starts with its own rate code */
    TB_FRAME_RATE_SLOW,     /* 51xx: Speak Slowly */
} TbFrameRate;

/* What a stream does not say about itself. */
typedef struct {
    TbChipId chip;
    TbFrameRate frame_rate;
} TbLpcFormat;

extern const guint8 tb_k_bits[TB_LPC_ORDER];
extern const TbChoice tb_chip_choices[]; /* by TbChipId */
extern const TbSetting tb_lpc_format_settings[];

const TbChip *tb_chip_get(TbChipId id);

/* "tms5220" */
const char *tb_chip_name(TbChipId id);

/* Fails when the chip lacks the frame rate. */
gboolean tb_lpc_format_check(TbLpcFormat format, GError **error);
