#include "core/hardware/pcjr/describe.h"

#include "core/hardware/pcjr/system.h"

#include <glib/gi18n.h>

const char *
tb_port_name(guint16 port)
{
    static const struct {
        guint16 port;
        const char *name;
    } names[] = {
        {TB_PORT_A, N_("Port A")},
        {TB_PORT_B, N_("Port B")},
        {TB_PORT_C, N_("Port C")},
        {TB_PORT_MODE, N_("PPI mode")},
        {TB_PORT_TIMER_0, N_("Timer 0")},
        {TB_PORT_TIMER_1, N_("Timer 1")},
        {TB_PORT_TIMER_2, N_("Timer 2")},
        {TB_PORT_TIMER_CONTROL, N_("Timer control")},
        {TB_PORT_SHIFT_REGISTER, N_("Shift register")},
        {TB_PORT_LATCH, N_("Audio latch")},
        {TB_PORT_PIC_COMMAND, N_("Interrupt controller")},
        {TB_PORT_PIC_MASK, N_("Interrupt mask")},
        {TB_PORT_SCAN_CODE, N_("Keyboard")},
        {TB_PORT_NMI, N_("NMI mask")},
    };

    for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
        if (names[i].port == port)
            return _(names[i].name);
    }
    return tb_latch_number(port) != 0 ? _("Another attachment’s latch") : NULL;
}

/* Names the pins that are active, as the manual does. */
static char *
list_pins(guint8 active, const char *const names[8])
{
    GString *text = g_string_new(NULL);

    for (guint bit = 8; bit-- > 0;) {
        if (active >> bit & 1 && names[bit] != NULL)
            g_string_append_printf(text, "%s%s", text->len > 0 ? " " : "", names[bit]);
    }
    return g_string_free(text, FALSE);
}

static char *
describe_port_b(TbPortAccess access)
{
    static const char *const status[8] = {[5] = "BE", "BL", "TS"};
    static const char *const commands[] = {
        "NOP",   "Read Byte",      "NOP",  "Read and Branch", "Load Address",
        "Speak", "Speak External", "Reset"};

    if (!access.is_write)
        return list_pins(access.value, status);
    if (access.wants_speech)
        return g_strdup(_("Speech data"));
    return g_strdup(commands[(access.value & TB_TMS5220_COMMAND_MASK) >> 4]);
}

static char *
describe_port_c(TbPortAccess access)
{
    static const char *const names[8] = {"BUSY", "INT", "FRAME", NULL, "RS", "WS", "ENCODE"};

    return list_pins(access.is_write ? access.value & 0xF0 : access.value ^ TB_PORT_C_NO_INTERRUPT,
                     names);
}

static char *
describe_mode(guint8 value)
{
    if (!(value & TB_I8255_SET_MODE))
        return g_strdup_printf("C%u = %u", value >> 1 & 7, value & 1);
    return g_strdup(value & TB_I8255_B_IN ? _("Port B is an input") : _("Port B is an output"));
}

static char *
describe_timer_control(guint8 value)
{
    guint channel = value >> 6;

    if (channel == TB_I8254_CONTROL || (value & 0x30) == 0)
        return g_strdup(_("Latch for reading"));
    return g_strdup_printf(_("Channel %u, mode %u"), channel, value >> 1 & 7);
}

char *
tb_port_access_describe(TbPortAccess access)
{
    static const char *const sources[] = {"LPC", "CVSD", "8254", "TEST"};
    static const char *const latch_bits[8] = {"CHAN_ENA", "INT_ENA"};

    switch (access.port) {
    case TB_PORT_A:
        return g_strdup_printf(_("Page %u, audio from %s"),
                               (access.value & TB_PORT_A_PAGE) >> TB_PORT_A_PAGE_SHIFT,
                               sources[access.value & TB_PORT_A_SOURCE]);
    case TB_PORT_B:
        return describe_port_b(access);
    case TB_PORT_C:
        return describe_port_c(access);
    case TB_PORT_MODE:
        return access.is_write ? describe_mode(access.value) : g_strdup("");
    case TB_PORT_TIMER_CONTROL:
        return access.is_write ? describe_timer_control(access.value) : g_strdup("");
    case TB_PORT_SHIFT_REGISTER:
        return g_strdup(_("Speech data"));
    case TB_PORT_LATCH:
        return list_pins(access.is_write ? access.value : ~access.value, latch_bits);
    default:
        return g_strdup("");
    }
}

const char *
tb_speech_result_describe(guint8 result)
{
    static const char *const meanings[] = {
        N_("Success"),
        N_("No such function"),
        N_("Speech is still in progress"),
        N_("The audio latch is stuck"),
        N_("The index or length is out of range"),
        N_("The CVSD speed is out of range"),
        N_("The card did not become ready"),
    };

    return result < G_N_ELEMENTS(meanings) ? _(meanings[result]) : _("Unknown return code");
}
