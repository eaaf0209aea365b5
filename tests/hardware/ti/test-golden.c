/* Replays the reference bus traces, which come from MAME. */
#include "core/base/bytes.h"
#include "core/hardware/ti/tms5100.h"
#include "core/hardware/ti/tms5220.h"
#include "tests/support/support.h"

typedef struct {
    gboolean is_51xx;
    TbTms5100 tms5100;
    TbTms5220 tms5220;
} Bench;

static void
write_value(Bench *bench, guint8 value)
{
    if (!bench->is_51xx) {
        tb_tms5220_write(&bench->tms5220, value);
        return;
    }
    tb_tms5100_drive(&bench->tms5100, TB_TMS5100_CS | TB_TMS5100_PDC | value);
    tb_tms5100_drive(&bench->tms5100, TB_TMS5100_CS | value);
}

static guint32
run_for_crc(Bench *bench, guint n_samples)
{
    g_autofree guint8 *bytes = g_malloc_n(n_samples, 2);

    for (gsize i = 0; i < n_samples; i++)
        tb_put_le16(bytes + 2 * i, bench->is_51xx ? tb_tms5100_step(&bench->tms5100)
                                                  : tb_tms5220_step(&bench->tms5220));
    return tb_crc32(bytes, 2 * (gsize)n_samples);
}

/* Carries out a line, and returns it as our chip would have written it. */
static char *
replay(Bench *bench, const char *line)
{
    const char *argument = strchr(line, ' ');

    if (g_str_has_prefix(line, "read"))
        return g_strdup_printf("read = %02X",
                               bench->is_51xx ? tb_tms5100_probe(&bench->tms5100) & TB_TMS5100_CTL
                                              : tb_tms5220_read(&bench->tms5220));
    if (g_str_has_prefix(line, "pins"))
        return g_strdup_printf("pins = int %d ready %d", bench->tms5220.interrupt,
                               tb_tms5220_is_ready(&bench->tms5220));
    if (g_str_has_prefix(line, "run")) {
        guint n_samples = g_ascii_strtoull(argument, NULL, 10);

        return g_strdup_printf("run %u = %08x", n_samples, run_for_crc(bench, n_samples));
    }
    if (g_str_has_prefix(line, "write"))
        write_value(bench, g_ascii_strtoull(argument, NULL, 16));
    return g_strdup(line);
}

static void
test_trace(gconstpointer name)
{
    g_autofree char *folder = tb_test_shared_path("lpc-golden/bus");

    if (folder == NULL)
        return;

    g_autofree char *rom_path = g_build_filename(folder, "rom.bin", NULL);
    g_autofree char *path = g_strdup_printf("%s/%s.trace", folder, (const char *)name);
    g_autoptr(GBytes) rom = tb_test_read(rom_path);
    g_autoptr(GBytes) text = tb_test_read(path);
    g_autofree char *script = g_strndup(g_bytes_get_data(text, NULL), g_bytes_get_size(text));
    g_auto(GStrv) lines = g_strsplit(script, "\n", -1);
    Bench bench = {.is_51xx = g_str_has_prefix(name, "tms5100")};

    tb_tms5100_init(&bench.tms5100, TB_CHIP_TMS5100, tb_tms6100_new(rom, 0));
    tb_tms5220_init(&bench.tms5220, TB_CHIP_TMS5220);
    for (guint i = 0; lines[i] != NULL; i++) {
        g_autofree char *ours = replay(&bench, lines[i]);

        if (strcmp(ours, lines[i]) != 0)
            g_error("line %u: “%s”, not “%s”", i + 1, ours, lines[i]);
    }
}

int
main(int argc, char **argv)
{
    static const char *const names[] = {
        "tms5100_branch_reset",   "tms5100_read_nibbles", "tms5100_speak",
        "tms5220_speak_external", "tms5220_too_short",    "tms5220_underrun",
    };

    tb_test_init(&argc, &argv);
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *path = g_strconcat("/hardware/ti/golden/", names[i], NULL);

        g_test_add_data_func(path, names[i], test_trace);
    }
    return g_test_run();
}
