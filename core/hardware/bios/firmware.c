#include "core/hardware/bios/firmware.h"

#include "core/hardware/bios/firmware-resources.h"

GBytes *
tb_firmware_load(TbFirmware firmware)
{
    static const char *const names[] = {"pcjr", "ps2", "cartridge", "dos", "system"};
    g_autofree char *path = g_strdup_printf("/org/talkbench/firmware/%s.bin", names[firmware]);

    return g_resource_lookup_data(tb_firmware_get_resource(), path, G_RESOURCE_LOOKUP_FLAGS_NONE,
                                  NULL);
}
