/* The ways into 8088 code: the power-on scan, INT 4Dh, a .COM file and a cartridge's command. */
#include "core/base/bytes.h"
#include "core/hardware/pcjr/checks.h"
#include "core/hardware/pcjr/system.h"

#include <string.h>

#define STACK_SEGMENT 0x0F00
#define STACK_BYTES 0x1000
#define PROGRAM_SEGMENT 0x1000
#define PROGRAM_OFFSET 0x100
#define PROGRAM_STACK 0xFFFE
#define COMMAND_TAIL 0x80
#define MAX_TAIL_BYTES 126
#define INT_20H 0x20CD

#define FIRST_MODULE_SEGMENT 0xC000
#define FIRST_CARTRIDGE_SEGMENT 0xD000
#define MODULE_STEP 0x80
#define MAX_MODULE_BLOCKS 0x7F
#define SELF_TEST_SECONDS 5
#define COMMAND_LIST_OFFSET 6
#define JUMP_BYTES 3

#define MAX_HANDLER_INSTRUCTIONS 10000

void
tb_system_go_idle(TbPcjr *machine, const TbRegisters *registers)
{
    TbRegisters idle = *registers;

    idle.cs = TB_SYSTEM_SEGMENT;
    idle.ip = TB_SYSTEM_IDLE;
    idle.ss = STACK_SEGMENT;
    idle.sp = STACK_BYTES;
    idle.flags |= TB_CPU_INTERRUPT_FLAG;
    tb_cpu_set_registers(machine->cpu, &idle);
}

static void
clear_transcript(TbTranscript *transcript)
{
    g_byte_array_set_size(transcript->lpc, 0);
    g_byte_array_set_size(transcript->cvsd, 0);
    transcript->n_lost = 0;
    transcript->n_missed = 0;
    memset(transcript->was_read, FALSE, sizeof transcript->was_read);
}

/* Leaves the processor in the idle loop, to which the new code will return. */
static void
begin(TbPcjr *machine, const TbRegisters *registers)
{
    /* An interrupt handler is let finish, since it has the word's progress in its hands. */
    for (guint i = 0; i < MAX_HANDLER_INSTRUCTIONS; i++) {
        if (machine->state != TB_PCJR_IDLE || tb_cpu_is_halted(machine->cpu))
            break;
        tb_pcjr_step_instruction(machine);
    }
    if (!tb_pcjr_is_busy(machine))
        clear_transcript(&machine->transcript);
    machine->pic.in_service = 0;
    machine->microphone_position = 0;
    machine->state = TB_PCJR_IN_CALL;
    tb_system_go_idle(machine, registers);
}

void
tb_pcjr_begin_call(TbPcjr *machine, const TbRegisters *registers)
{
    begin(machine, registers);
    if (tb_pcjr_has_bios(machine)) {
        tb_cpu_interrupt(machine->cpu, TB_SPEECH_VECTOR);
    } else {
        machine->result = TB_RESULT_NO_FUNCTION;
        machine->state = TB_PCJR_IDLE;
    }
}

gboolean
tb_pcjr_has_bios(const TbPcjr *machine)
{
    return tb_get_le32(&machine->memory[4 * (gsize)TB_SPEECH_VECTOR]) != 0;
}

void
tb_pcjr_load_buffer(TbPcjr *machine, GBytes *data, TbRegisters *registers)
{
    registers->ds = TB_PCJR_BUFFER_SEGMENT;
    registers->si = 0;
    registers->cx = (guint16)MIN(g_bytes_get_size(data), G_MAXUINT16);
    if (registers->cx > 0) {
        memcpy(machine->memory + tb_linear_address(TB_PCJR_BUFFER_SEGMENT, 0),
               g_bytes_get_data(data, NULL), registers->cx);
    }
}

/* As DOS does: a program segment prefix with the command line, and a stack that returns to it. */
static void
begin_under_dos(TbPcjr *machine, guint16 segment, guint16 offset, const char *arguments)
{
    guint8 *prefix = machine->memory + tb_linear_address(PROGRAM_SEGMENT, 0);
    g_autofree char *tail =
        g_strdup_printf("%s%.*s\r", *arguments != '\0' ? " " : "", MAX_TAIL_BYTES - 1, arguments);
    gsize n_bytes = strlen(tail);
    TbRegisters registers = {
        .cs = segment,
        .ip = offset,
        .ds = PROGRAM_SEGMENT,
        .es = PROGRAM_SEGMENT,
        .ss = PROGRAM_SEGMENT,
        .sp = PROGRAM_STACK,
        .flags = TB_CPU_INTERRUPT_FLAG,
    };

    begin(machine, &registers);
    tb_put_le16(prefix, INT_20H);
    tb_put_le16(prefix + PROGRAM_STACK, 0);
    prefix[COMMAND_TAIL] = (guint8)(n_bytes - 1);
    for (gsize i = 0; i < n_bytes; i++)
        prefix[COMMAND_TAIL + 1 + i] = tail[i];
    tb_cpu_set_registers(machine->cpu, &registers);
}

void
tb_pcjr_begin_program(TbPcjr *machine, GBytes *program, const char *arguments)
{
    gsize n_bytes = MIN(g_bytes_get_size(program), PROGRAM_STACK - PROGRAM_OFFSET);

    begin_under_dos(machine, PROGRAM_SEGMENT, PROGRAM_OFFSET, arguments);
    if (n_bytes > 0) {
        memcpy(machine->memory + tb_linear_address(PROGRAM_SEGMENT, PROGRAM_OFFSET),
               g_bytes_get_data(program, NULL), n_bytes);
    }
}

gboolean
tb_pcjr_begin_command(TbPcjr *machine, const char *name, const char *arguments)
{
    const guint8 *cartridge = machine->memory + tb_linear_address(TB_PCJR_CARTRIDGE_SEGMENT, 0);
    guint offset = COMMAND_LIST_OFFSET;

    /* Each item is a length, a name and a jump. */
    while (tb_module_is_signed(cartridge) && offset < G_MAXINT16 && cartridge[offset] != 0) {
        guint length = cartridge[offset++];

        if (length == strlen(name) && memcmp(cartridge + offset, name, length) == 0) {
            begin_under_dos(machine, TB_PCJR_CARTRIDGE_SEGMENT, offset + length, arguments);
            return TRUE;
        }
        offset += length + JUMP_BYTES;
    }
    return FALSE;
}

static void
call_module(TbPcjr *machine, guint16 segment)
{
    begin(machine, &(TbRegisters){.es = segment});

    TbRegisters registers = tb_cpu_get_registers(machine->cpu);
    registers.sp -= 4;
    guint8 *stack = machine->memory + tb_linear_address(registers.ss, registers.sp);
    tb_put_le16(stack, registers.ip);
    tb_put_le16(stack + 2, registers.cs);
    registers.cs = segment;
    registers.ip = TB_MODULE_ENTRY_OFFSET;
    tb_cpu_set_registers(machine->cpu, &registers);
    tb_pcjr_finish(machine, SELF_TEST_SECONDS);
}

/* Returns how many paragraphs the scan moves on. */
static guint
start_module(TbPcjr *machine, guint16 segment)
{
    guint32 address = tb_linear_address(segment, 0);
    guint8 header[TB_MODULE_ENTRY_OFFSET];

    for (guint i = 0; i < sizeof header; i++)
        header[i] = tb_system_bus.fetch(machine, address + i);
    if (!tb_module_is_signed(header))
        return MODULE_STEP;

    guint n_blocks = header[TB_MODULE_LENGTH_OFFSET];
    gboolean has_length = n_blocks > 0 && n_blocks <= MAX_MODULE_BLOCKS;
    guint n_bytes = has_length ? n_blocks * TB_MODULE_BLOCK_BYTES : 0;
    g_autofree guint8 *module = g_malloc(n_bytes);
    for (guint i = 0; i < n_bytes; i++)
        module[i] = tb_system_bus.fetch(machine, address + i);

    gboolean is_cartridge = segment >= FIRST_CARTRIDGE_SEGMENT;
    if (has_length &&
        (is_cartridge ? tb_module_crc(module, n_bytes) : tb_module_sum(module, n_bytes)) == 0)
        call_module(machine, segment);
    else
        g_string_append(machine->screen, is_cartridge ? "ERROR G " : "ERROR F ");
    return has_length ? n_bytes >> 4 : MODULE_STEP;
}

void
tb_system_start_modules(TbPcjr *machine)
{
    guint segment = FIRST_MODULE_SEGMENT;

    tb_system_go_idle(machine, &(TbRegisters){0});
    while (segment < TB_SYSTEM_SEGMENT && machine->state == TB_PCJR_IDLE)
        segment += start_module(machine, segment);
    clear_transcript(&machine->transcript);
}
