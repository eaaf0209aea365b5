/* The computer around the card: its memory map, ports and services. For the machine's own files. */
#pragma once

#include "core/hardware/pcjr/machine.h"

#define TB_SYSTEM_SEGMENT 0xF000
#define TB_SYSTEM_IDLE 0x100 /* offsets in system.asm */
#define TB_SYSTEM_KEYBOARD_NMI 0x104

#define TB_NMI_VECTOR 0x02
#define TB_SPEECH_VECTOR 0x4D

typedef enum {
    TB_PORT_PIC_COMMAND = 0x20,
    TB_PORT_PIC_MASK = 0x21,
    TB_PORT_SCAN_CODE = 0x60,
    TB_PORT_NMI = 0xA0,
} TbSystemPort;

/* Its owner is a TbPcjr. */
extern const TbCpuBus tb_system_bus;

/* Fills memory with the vectors and the ROMs. */
void tb_system_init(TbPcjr *machine, GBytes *cartridge);

guint8 tb_system_input(TbPcjr *machine, guint16 port, gboolean is_by_hand);
void tb_system_output(TbPcjr *machine, guint16 port, guint8 value, gboolean is_by_hand);

/* Does what the system BIOS or DOS would for an interrupt. Returns TRUE if the program has ended.
 */
gboolean tb_system_serve(TbPcjr *machine, guint8 vector);

/* Puts the processor at the start of the idle loop with a fresh stack, and `registers` otherwise.
 */
void tb_system_go_idle(TbPcjr *machine, const TbRegisters *registers);

/* The system's power-on scan. */
void tb_system_start_modules(TbPcjr *machine);
