/* An 8088 on libx86emu, an instruction at a time. It reaches memory and ports only through its bus,
 * and refuses the instructions of later processors.
 *
 * Times are approximate: an 8088 mostly waits for its bus, so they are four cycles for each byte
 * moved, and more for jumps and arithmetic. The prefetch queue is not modelled. */
#pragma once

#include <glib.h>

#define TB_CPU_ADDRESS_MASK 0xFFFFF
#define TB_CPU_INTERRUPT_FLAG 0x0200

typedef struct {
    guint16 ax, bx, cx, dx, si, di, bp, sp;
    guint16 cs, ds, es, ss, ip, flags;
} TbRegisters;

typedef struct {
    guint8 (*fetch)(gpointer owner, guint32 address); /* without side effects */
    guint8 (*read)(gpointer owner, guint32 address);
    void (*write)(gpointer owner, guint32 address, guint8 value);
    guint8 (*input)(gpointer owner, guint16 port);
    void (*output)(gpointer owner, guint16 port, guint8 value);
} TbCpuBus;

typedef struct TbCpu TbCpu;

TbCpu *tb_cpu_new(const TbCpuBus *bus, gpointer owner);
void tb_cpu_free(TbCpu *cpu);

/* During an instruction, IP is that of its first byte. */
TbRegisters tb_cpu_get_registers(const TbCpu *cpu);

/* Also ends a halt. */
void tb_cpu_set_registers(TbCpu *cpu, const TbRegisters *registers);

/* The linear address of the next instruction. */
guint32 tb_cpu_address(const TbCpu *cpu);

gboolean tb_cpu_is_halted(const TbCpu *cpu);
gboolean tb_cpu_accepts_interrupts(const TbCpu *cpu);

/* Both return the cycles taken. A step takes 0 at an instruction that it cannot run. */
guint tb_cpu_step(TbCpu *cpu);
guint tb_cpu_interrupt(TbCpu *cpu, guint8 vector);

static inline guint32
tb_linear_address(guint16 segment, guint16 offset)
{
    return (((guint32)segment << 4) + offset) & TB_CPU_ADDRESS_MASK;
}
