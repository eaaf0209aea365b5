#include "core/hardware/pcjr/system.h"

#include "core/base/bytes.h"
#include "core/hardware/bios/firmware.h"

#include <string.h>

#define OPEN_BUS 0xFF
#define N_SYSTEM_VECTORS 0x4B /* the rest are 0 until something claims them */
#define MODEL_ADDRESS 0xFFFFE
#define MODEL_PCJR 0xFD
#define MODEL_PS2 0xFA
#define PCJR_IRQ_MASK 0xFE
#define PS2_IRQ_MASK 0xBC
#define MAX_CARTRIDGE_BYTES 0x10000
#define NMI_ON 0x80
#define MAX_SCREEN_BYTES 4096
#define MAX_KEYS 4096

enum {
    KEYBOARD_VECTOR = 0x09,
    VIDEO_VECTOR = 0x10,
    SOUND_VECTOR = 0x1A,
    EXIT_VECTOR = 0x20,
    DOS_VECTOR = 0x21,
};

/* AH for them. */
enum {
    VIDEO_TELETYPE = 0x0E,
    SOUND_SELECT = 0x80,
    DOS_PRINT = 0x09,
    DOS_EXIT = 0x4C,
};

static void
place_rom(TbPcjr *machine, guint16 segment, GBytes *rom)
{
    gsize n_bytes = MIN(g_bytes_get_size(rom), MAX_CARTRIDGE_BYTES);

    if (n_bytes > 0)
        memcpy(machine->memory + tb_linear_address(segment, 0), g_bytes_get_data(rom, NULL),
               n_bytes);
}

void
tb_system_init(TbPcjr *machine, GBytes *cartridge)
{
    g_autoptr(GBytes) system_rom = tb_firmware_load(TB_FIRMWARE_SYSTEM_ROM);
    gboolean is_pcjr = machine->card.profile == TB_CARD_PCJR;

    machine->memory = g_malloc0(TB_CPU_ADDRESS_MASK + 1);
    memset(machine->memory + TB_PCJR_RAM_BYTES, OPEN_BUS,
           TB_CPU_ADDRESS_MASK + 1 - TB_PCJR_RAM_BYTES);
    place_rom(machine, TB_SYSTEM_SEGMENT, system_rom);
    if (cartridge != NULL)
        place_rom(machine, TB_PCJR_CARTRIDGE_SEGMENT, cartridge);
    machine->memory[MODEL_ADDRESS] = is_pcjr ? MODEL_PCJR : MODEL_PS2;

    for (guint vector = 0; vector < N_SYSTEM_VECTORS; vector++) {
        guint8 *pointer = &machine->memory[4 * vector];

        tb_put_le16(pointer, vector == TB_NMI_VECTOR ? TB_SYSTEM_KEYBOARD_NMI : vector);
        tb_put_le16(pointer + 2, TB_SYSTEM_SEGMENT);
    }
    machine->pic = (TbI8259){.lines = 0xFF, .mask = is_pcjr ? PCJR_IRQ_MASK : PS2_IRQ_MASK};
    machine->nmi_is_on = TRUE;
}

/* Where an address lies in the card's ROM, or -1. */
static int
rom_offset(const TbPcjr *machine, guint32 address)
{
    guint32 offset = address - tb_linear_address(TB_CARD_SEGMENT, 0);

    if (offset >= TB_CARD_PAGE_BYTES)
        return -1;
    return (int)(tb_card_page(&machine->card) * TB_CARD_PAGE_BYTES + offset);
}

static guint8
fetch_memory(gpointer owner, guint32 address)
{
    const TbPcjr *machine = owner;
    int offset = rom_offset(machine, address);

    return offset >= 0 ? machine->rom_data[offset] : machine->memory[address];
}

static guint8
read_memory(gpointer owner, guint32 address)
{
    TbPcjr *machine = owner;
    int offset = rom_offset(machine, address);

    if (offset >= 0)
        machine->transcript.was_read[offset] = TRUE;
    return fetch_memory(machine, address);
}

static void
write_memory(gpointer owner, guint32 address, guint8 value)
{
    TbPcjr *machine = owner;

    if (address < TB_PCJR_RAM_BYTES)
        machine->memory[address] = value;
}

static void
note_access(TbPcjr *machine, TbPortAccess access)
{
    TbPortAccess change = {.code = access.code ^ machine->last_access.code};

    /* The bit clock changes too fast to make one poll differ from the next. */
    if (access.port == TB_PORT_C)
        change.value &= ~TB_PORT_C_NOT_CLOCK;
    if (change.code == 0 && !access.is_write && !access.is_by_hand)
        return;

    machine->last_access = access;
    machine->has_new_access = TRUE;
    machine->has_hit_break |= (int)access.port == machine->break_port;
    if (machine->probe != NULL) {
        TbRegisters registers = tb_cpu_get_registers(machine->cpu);

        tb_probe_snapshot(machine->probe, machine->cycle, &machine->card, &registers, &access);
    }
}

guint8
tb_system_input(TbPcjr *machine, guint16 port, gboolean is_by_hand)
{
    TbPortAccess access = {0};

    access.port = port;
    access.is_by_hand = is_by_hand;
    access.value = OPEN_BUS;
    if (tb_card_has_port(port))
        access.value = tb_card_read(&machine->card, port);
    else if (port == TB_PORT_PIC_COMMAND || port == TB_PORT_PIC_MASK)
        access.value = tb_i8259_read(&machine->pic, port - TB_PORT_PIC_COMMAND);
    else if (port == TB_PORT_SCAN_CODE)
        access.value = machine->scan_code;
    else if (port == TB_PORT_NMI)
        machine->key_is_latched = FALSE;
    note_access(machine, access);
    return access.value;
}

static void
switch_nmi(TbPcjr *machine, gboolean is_on)
{
    machine->nmi_is_due |= is_on && !machine->nmi_is_on && machine->key_is_latched;
    machine->nmi_is_on = is_on;
}

void
tb_system_output(TbPcjr *machine, guint16 port, guint8 value, gboolean is_by_hand)
{
    TbPortAccess access = {0};

    access.port = port;
    access.value = value;
    access.is_write = TRUE;
    access.is_by_hand = is_by_hand;
    access.wants_speech = machine->card.speech.is_external;
    if (tb_card_has_port(port))
        tb_card_write(&machine->card, port, value);
    else if (port == TB_PORT_PIC_COMMAND || port == TB_PORT_PIC_MASK)
        tb_i8259_write(&machine->pic, port - TB_PORT_PIC_COMMAND, value);
    else if (port == TB_PORT_NMI)
        switch_nmi(machine, (value & NMI_ON) != 0);
    note_access(machine, access);
}

static guint8
input_by_cpu(gpointer owner, guint16 port)
{
    return tb_system_input(owner, port, FALSE);
}

static void
output_by_cpu(gpointer owner, guint16 port, guint8 value)
{
    tb_system_output(owner, port, value, FALSE);
}

const TbCpuBus tb_system_bus = {fetch_memory, read_memory, write_memory, input_by_cpu,
                                output_by_cpu};

static void
print(TbPcjr *machine, guint8 character)
{
    if (machine->screen->len < MAX_SCREEN_BYTES)
        g_string_append_c(machine->screen, g_ascii_isprint(character) ? (char)character : ' ');
}

static void
print_until_dollar(TbPcjr *machine, guint16 segment, guint16 offset)
{
    while (machine->screen->len < MAX_SCREEN_BYTES) {
        guint8 character = fetch_memory(machine, tb_linear_address(segment, offset++));

        if (character == '$')
            break;
        print(machine, character);
    }
}

gboolean
tb_system_serve(TbPcjr *machine, guint8 vector)
{
    TbRegisters registers = tb_cpu_get_registers(machine->cpu);
    guint8 function = registers.ax >> 8;
    guint8 argument = (guint8)registers.ax;

    if (vector == KEYBOARD_VECTOR && machine->keys->len < MAX_KEYS)
        g_byte_array_append(machine->keys, &argument, 1);
    else if (vector == VIDEO_VECTOR && function == VIDEO_TELETYPE)
        print(machine, argument);
    else if (vector == SOUND_VECTOR && function == SOUND_SELECT)
        machine->sound_source = argument;
    else if (vector == DOS_VECTOR && function == DOS_PRINT)
        print_until_dollar(machine, registers.ds, registers.dx);
    return vector == EXIT_VECTOR || (vector == DOS_VECTOR && function == DOS_EXIT);
}
