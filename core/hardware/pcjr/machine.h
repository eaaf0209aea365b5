/* A computer with the speech card in it: an 8088, RAM, an interrupt controller, and as much of a
 * system BIOS and DOS as the card's programs ask for. Time is in the card's cycles. */
#pragma once

#include "core/hardware/pcjr/i8259.h"
#include "core/hardware/pcjr/probe.h"
#include "core/hardware/pcjr/speaker.h"

#define TB_PCJR_RAM_BYTES 0x40000
#define TB_PCJR_BUFFER_SEGMENT 0x2000 /* 128 KB of RAM from here are the caller's */
#define TB_PCJR_CARTRIDGE_SEGMENT 0xE000
#define TB_PCJR_NO_BREAK (-1)
#define TB_MAX_LPC_CALL_BYTES 4095
#define TB_MAX_CVSD_CALL_BYTES G_MAXUINT16

/* AX for INT 4Dh. Buffers are CX bytes at DS:SI; BX is an index, a speed or a divisor. */
typedef enum {
    TB_CALL_RESET = 0x0000,
    TB_CALL_RECORD_AT_SPEED = 0x0100,
    TB_CALL_PLAY_AT_SPEED,
    TB_CALL_RECORD_AT_DIVISOR,
    TB_CALL_PLAY_AT_DIVISOR,
    TB_CALL_BACKGROUND_STATUS = 0x0200,
    TB_CALL_BACKGROUND_INDEX,
    TB_CALL_BACKGROUND_BUFFER,
    TB_CALL_FOREGROUND_STATUS = 0x0300,
    TB_CALL_FOREGROUND_INDEX,
    TB_CALL_FOREGROUND_BUFFER,
} TbSpeechFunction;

typedef enum {
    TB_RESULT_SUCCESS,
    TB_RESULT_NO_FUNCTION,
    TB_RESULT_STILL_SPEAKING,
    TB_RESULT_LATCH_STUCK,
    TB_RESULT_OUT_OF_RANGE,
    TB_RESULT_BAD_SPEED,
    TB_RESULT_TIMED_OUT,
} TbSpeechResult;

typedef enum {
    TB_PCJR_IDLE, /* though it serves interrupts */
    TB_PCJR_IN_CALL,
    TB_PCJR_RAN_AWAY, /* past its budget; in these two states only the card runs */
    TB_PCJR_CRASHED,  /* on an instruction that an 8088 lacks */
} TbPcjrState;

typedef struct {
    TbCardProfile profile;
    GBytes *rom;       /* the card's: TB_CARD_ROM_BYTES */
    GBytes *cartridge; /* may be NULL */
    double cpu_speed;  /* times 4.77 MHz; 0 means 1 */
    guint faults;      /* TbCardFault, from power-on */

    gboolean makes_audio;
    gsize trace_capacity; /* 0 for no trace */
    gboolean traces_registers;
} TbPcjrOptions;

/* What has crossed the card since the latest call that found it quiet. The arrays stop growing at
 * a mebibyte. */
typedef struct {
    GByteArray *lpc;  /* bytes that entered the FIFO */
    GByteArray *cvsd; /* bytes that were played, or recorded, in time */
    guint n_lost;     /* underruns, and bytes dropped or repeated between the first and the last */
    guint n_missed;   /* CVSD bytes since the last good one */
    guint8 was_read[TB_CARD_ROM_BYTES]; /* as data, not as code */
} TbTranscript;

/* The fields may be read. `card.faults`, `break_port` and the RAM may be set. */
typedef struct {
    TbPcjrState state;
    guint8 result;  /* AL of the latest call to return, or a program's exit code */
    guint64 cycle;  /* since the power-on test ended */
    int break_port; /* or TB_PCJR_NO_BREAK */

    TbCard card;
    TbCpu *cpu;
    TbI8259 pic;
    guint8 *memory; /* a mebibyte: RAM first, ROMs at their addresses */
    GBytes *rom;
    const guint8 *rom_data;

    gboolean nmi_is_on;
    gboolean key_is_latched;
    gboolean nmi_is_due;
    guint8 scan_code;
    guint8 sound_source; /* of the PCjr's multiplexer: 2 is the external line */
    GString *screen;     /* what was printed, such as the errors of the power-on test */
    GByteArray *keys;    /* scan codes that reached the system's keyboard handler */

    TbTranscript transcript;
    TbProbe *probe; /* NULL without a trace */
    TbSpeaker *speaker;
    TbAudio *microphone;
    double microphone_position;

    double cpu_hz;
    double owed_cycles;
    TbPortAccess last_access;
    gboolean has_new_access;
    gboolean has_hit_break;
} TbPcjr;

/* Switches on, and runs the system's scan for ROM modules and their self-tests. */
TbPcjr *tb_pcjr_new(const TbPcjrOptions *options);
void tb_pcjr_free(TbPcjr *machine);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TbPcjr, tb_pcjr_free)

/* Whether a ROM has installed INT 4Dh. */
gboolean tb_pcjr_has_bios(const TbPcjr *machine);

/* The three ways to begin. None runs the call, and each abandons one that has not returned.
 *
 * INT 4Dh takes every register but CS, IP, SS and SP from `registers`; the interrupt flag is set.
 * A program is a .COM file. A command is one of the cartridge's, and FALSE means it has none of
 * that name. */
void tb_pcjr_begin_call(TbPcjr *machine, const TbRegisters *registers);
void tb_pcjr_begin_program(TbPcjr *machine, GBytes *program, const char *arguments);
gboolean tb_pcjr_begin_command(TbPcjr *machine, const char *name, const char *arguments);

/* Copies up to 64 KB to TB_PCJR_BUFFER_SEGMENT, and points DS, SI and CX at them. */
void tb_pcjr_load_buffer(TbPcjr *machine, GBytes *data, TbRegisters *registers);

/* TRUE during a call, and while a word goes on after it. */
gboolean tb_pcjr_is_busy(const TbPcjr *machine);

/* Runs for about `n_cycles`. Returns TRUE if it stopped early, after an access to `break_port`. */
gboolean tb_pcjr_run(TbPcjr *machine, guint64 n_cycles);

/* A processor that waits for an interrupt is given up to a second to get there. A poll that reads
 * the same as the one before it counts as no access, here and in the trace. */
void tb_pcjr_step_instruction(TbPcjr *machine);
void tb_pcjr_step_access(TbPcjr *machine);

/* Runs until the machine is no longer busy, on a budget of instructions that is ample for work of
 * `expected_seconds`. Returns FALSE if it ran away or crashed. */
gboolean tb_pcjr_finish(TbPcjr *machine, double expected_seconds);

/* By hand. Each lets the card run for a few microseconds, and leaves the processor where it is. */
void tb_pcjr_write_port(TbPcjr *machine, guint16 port, guint8 value);
guint8 tb_pcjr_read_port(TbPcjr *machine, guint16 port);

/* A key of the PCjr's keyboard, which arrives by NMI. */
void tb_pcjr_press_key(TbPcjr *machine, guint8 scan_code);

/* Sound for the microphone jack. It plays, from its start, whenever the card is recording. */
void tb_pcjr_feed_microphone(TbPcjr *machine, const TbAudio *sound);

/* What the card has put on the audio line since the last call. Needs `makes_audio`. */
TbAudio *tb_pcjr_take_audio(TbPcjr *machine);
