#include "core/hardware/pcjr/cpu.h"

#include <x86emu.h>

#define BUS_CYCLES 4
#define PORT_CYCLES 2
#define JUMP_CYCLES 12
#define MULTIPLY_CYCLES 110
#define SHIFT_CYCLES 4 /* for each bit */
#define INTERRUPT_CYCLES 71
#define MAX_PREFIXES 4
#define MEMIO_SIZE_MASK 0xFF

enum {
    OP_TWO_BYTES = 0x0F,
    OP_POP_SS = 0x17,
    OP_MOV_SEGMENT = 0x8E,
    OP_SHIFT_BYTE_BY_CL = 0xD2,
    OP_SHIFT_WORD_BY_CL = 0xD3,
    OP_AAM = 0xD4,
    OP_LOCK = 0xF0,
    OP_REPNE = 0xF2,
    OP_REP = 0xF3,
    OP_HLT = 0xF4,
    OP_BYTE_GROUP = 0xF6,
    OP_WORD_GROUP = 0xF7,
    OP_STI = 0xFB,
};

/* The middle field of the byte after a group's opcode. */
enum {
    GROUP_MUL = 4,
    GROUP_IDIV = 7,
};

struct TbCpu {
    x86emu_t *emu;
    const TbCpuBus *bus;
    gpointer owner;
    guint n_cycles;
    guint n_fetched;
    guint16 ip;
    gboolean is_halted;
    gboolean defers_interrupts;
    gboolean has_faulted;
};

static unsigned
access_bus(x86emu_t *emu, u32 address, u32 *value, unsigned type)
{
    TbCpu *cpu = emu->_private;
    guint size = type & MEMIO_SIZE_MASK;
    guint n_bytes = size == X86EMU_MEMIO_32 ? 4 : size == X86EMU_MEMIO_16 ? 2 : 1;
    guint kind = type & ~MEMIO_SIZE_MASK;
    u32 result = 0;

    for (guint i = 0; i < n_bytes; i++) {
        guint32 linear = (address + i) & TB_CPU_ADDRESS_MASK;

        if (kind == X86EMU_MEMIO_X)
            result |= (u32)cpu->bus->fetch(cpu->owner, linear) << 8 * i;
        else if (kind == X86EMU_MEMIO_R)
            result |= (u32)cpu->bus->read(cpu->owner, linear) << 8 * i;
        else if (kind == X86EMU_MEMIO_I)
            result |= (u32)cpu->bus->input(cpu->owner, (guint16)linear) << 8 * i;
        else if (kind == X86EMU_MEMIO_W)
            cpu->bus->write(cpu->owner, linear, (guint8)(*value >> 8 * i));
        else
            cpu->bus->output(cpu->owner, (guint16)linear, (guint8)(*value >> 8 * i));
    }
    if (kind != X86EMU_MEMIO_W && kind != X86EMU_MEMIO_O)
        *value = result;
    cpu->n_fetched += kind == X86EMU_MEMIO_X ? n_bytes : 0;
    cpu->n_cycles += n_bytes * (kind >= X86EMU_MEMIO_I ? BUS_CYCLES + PORT_CYCLES : BUS_CYCLES);
    return 0;
}

/* Division by zero is the only exception that an 8088 has. */
static int
catch_exception(x86emu_t *emu, u8 vector, unsigned type)
{
    TbCpu *cpu = emu->_private;

    cpu->has_faulted = (type & INTR_TYPE_FAULT) != 0 && vector != 0;
    return cpu->has_faulted;
}

TbCpu *
tb_cpu_new(const TbCpuBus *bus, gpointer owner)
{
    TbCpu *cpu = g_new0(TbCpu, 1);

    cpu->bus = bus;
    cpu->owner = owner;
    cpu->emu = x86emu_new(0, 0);
    cpu->emu->_private = cpu;
    x86emu_set_memio_handler(cpu->emu, access_bus);
    x86emu_set_intr_handler(cpu->emu, catch_exception);
    return cpu;
}

void
tb_cpu_free(TbCpu *cpu)
{
    x86emu_done(cpu->emu);
    g_free(cpu);
}

TbRegisters
tb_cpu_get_registers(const TbCpu *cpu)
{
    const x86emu_regs_t *x86 = &cpu->emu->x86;

    return (TbRegisters){x86->R_AX, x86->R_BX, x86->R_CX, x86->R_DX,          x86->R_SI,
                         x86->R_DI, x86->R_BP, x86->R_SP, x86->R_CS,          x86->R_DS,
                         x86->R_ES, x86->R_SS, cpu->ip,   (guint16)x86->R_FLG};
}

void
tb_cpu_set_registers(TbCpu *cpu, const TbRegisters *registers)
{
    x86emu_regs_t *x86 = &cpu->emu->x86;

    x86->R_EAX = registers->ax;
    x86->R_EBX = registers->bx;
    x86->R_ECX = registers->cx;
    x86->R_EDX = registers->dx;
    x86->R_ESI = registers->si;
    x86->R_EDI = registers->di;
    x86->R_EBP = registers->bp;
    x86->R_ESP = registers->sp;
    x86->R_EIP = registers->ip;
    x86->R_FLG = registers->flags | F_ALWAYS_ON;
    x86emu_set_seg_register(cpu->emu, x86->R_CS_SEL, registers->cs);
    x86emu_set_seg_register(cpu->emu, x86->R_DS_SEL, registers->ds);
    x86emu_set_seg_register(cpu->emu, x86->R_ES_SEL, registers->es);
    x86emu_set_seg_register(cpu->emu, x86->R_SS_SEL, registers->ss);
    cpu->ip = registers->ip;
    cpu->is_halted = FALSE;
}

guint32
tb_cpu_address(const TbCpu *cpu)
{
    return tb_linear_address(cpu->emu->x86.R_CS, cpu->ip);
}

gboolean
tb_cpu_is_halted(const TbCpu *cpu)
{
    return cpu->is_halted;
}

gboolean
tb_cpu_accepts_interrupts(const TbCpu *cpu)
{
    return cpu->emu->x86.R_FLG & F_IF && !cpu->defers_interrupts;
}

static guint8
peek_code(const TbCpu *cpu, guint offset)
{
    return cpu->bus->fetch(cpu->owner, tb_linear_address(cpu->emu->x86.R_CS, cpu->ip + offset));
}

static gboolean
is_prefix(guint8 byte)
{
    gboolean is_segment = (byte & 0xE7) == 0x26;

    return is_segment || byte == OP_LOCK || byte == OP_REPNE || byte == OP_REP;
}

/* Besides what an 8088 lacks, this keeps from libx86emu what it would not survive: endless
 * prefixes, and the two divisions that trap in the real processor running it. */
static gboolean
can_run(const TbCpu *cpu, guint8 opcode, guint8 operand)
{
    const x86emu_regs_t *x86 = &cpu->emu->x86;
    gboolean is_later =
        opcode == OP_TWO_BYTES || (opcode & 0xF0) == 0x60 || (opcode & 0xF6) == 0xC0;

    if (opcode == OP_WORD_GROUP && (operand >> 3 & 7) == GROUP_IDIV)
        return x86->R_DX != 0x8000 || x86->R_AX != 0;
    return !is_later && !is_prefix(opcode) && (opcode != OP_AAM || operand != 0);
}

static guint
arithmetic_cycles(const TbCpu *cpu, guint8 opcode, guint8 operand)
{
    if (opcode == OP_BYTE_GROUP || opcode == OP_WORD_GROUP)
        return (operand >> 3 & 7) >= GROUP_MUL ? MULTIPLY_CYCLES : 0;
    if (opcode == OP_SHIFT_BYTE_BY_CL || opcode == OP_SHIFT_WORD_BY_CL)
        return SHIFT_CYCLES * cpu->emu->x86.R_CL;
    return 0;
}

guint
tb_cpu_step(TbCpu *cpu)
{
    x86emu_regs_t *x86 = &cpu->emu->x86;
    guint32 start = tb_cpu_address(cpu);
    guint n_prefixes = 0;
    guint8 opcode = peek_code(cpu, 0);

    while (is_prefix(opcode) && n_prefixes < MAX_PREFIXES)
        opcode = peek_code(cpu, ++n_prefixes);

    guint8 operand = peek_code(cpu, n_prefixes + 1);
    if (!can_run(cpu, opcode, operand))
        return 0;

    cpu->n_cycles = arithmetic_cycles(cpu, opcode, operand);
    cpu->n_fetched = 0;
    cpu->has_faulted = FALSE;
    cpu->emu->max_instr = x86->R_TSC + 1;
    x86emu_run(cpu->emu, X86EMU_RUN_MAX_INSTR);
    if (cpu->has_faulted)
        return 0;

    cpu->ip = x86->R_IP;
    cpu->is_halted = opcode == OP_HLT;
    cpu->defers_interrupts = opcode == OP_STI || opcode == OP_POP_SS || opcode == OP_MOV_SEGMENT;
    gboolean has_jumped = tb_cpu_address(cpu) != start + cpu->n_fetched;
    return cpu->n_cycles + (has_jumped ? JUMP_CYCLES : 0);
}

static void
push(TbCpu *cpu, TbRegisters *registers, guint16 value)
{
    cpu->bus->write(cpu->owner, tb_linear_address(registers->ss, --registers->sp), value >> 8);
    cpu->bus->write(cpu->owner, tb_linear_address(registers->ss, --registers->sp), (guint8)value);
}

static guint16
read_word(const TbCpu *cpu, guint32 address)
{
    return cpu->bus->read(cpu->owner, address) | cpu->bus->read(cpu->owner, address + 1) << 8;
}

guint
tb_cpu_interrupt(TbCpu *cpu, guint8 vector)
{
    TbRegisters registers = tb_cpu_get_registers(cpu);

    push(cpu, &registers, registers.flags);
    push(cpu, &registers, registers.cs);
    push(cpu, &registers, registers.ip);
    registers.flags &= ~(F_IF | F_TF);
    registers.ip = read_word(cpu, vector * 4);
    registers.cs = read_word(cpu, vector * 4 + 2);
    tb_cpu_set_registers(cpu, &registers);
    return INTERRUPT_CYCLES;
}
