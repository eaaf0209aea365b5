#include "core/rom/rom.h"

#include "core/base/error.h"
#include "core/rom/ti/layouts.h"

#include <glib/gi18n.h>

const TbRomLayout *const *
tb_rom_layouts(void)
{
    static const TbRomLayout **layouts;

    if (g_once_init_enter(&layouts)) {
        GPtrArray *all = g_ptr_array_new();

        for (const TbRomLayout *const *layout = tb_pcjr_layouts; *layout != NULL; layout++)
            g_ptr_array_add(all, (gpointer)*layout);
        for (const TbRomLayout *const *layout = tb_ti_layouts; *layout != NULL; layout++)
            g_ptr_array_add(all, (gpointer)*layout);
        g_ptr_array_add(all, NULL);
        g_once_init_leave(&layouts, (const TbRomLayout **)g_ptr_array_free(all, FALSE));
    }
    return layouts;
}

const TbRomLayout *
tb_rom_find_layout(const char *name)
{
    for (const TbRomLayout *const *layout = tb_rom_layouts(); *layout != NULL; layout++) {
        if (g_strcmp0((*layout)->name, name) == 0)
            return *layout;
    }
    return NULL;
}

/* Sets `ordered` to the image, least significant bit first. */
static const TbRomLayout *
recognise(GBytes *image, GBytes **ordered, GError **error)
{
    g_autoptr(GBytes) reversed = NULL;

    for (const TbRomLayout *const *each = tb_rom_layouts(); *each != NULL; each++) {
        const TbRomLayout *layout = *each;

        if (layout->probe == NULL)
            continue;
        if (layout->probe(image)) {
            *ordered = g_bytes_ref(image);
            return layout;
        }
        if (!layout->is_serial)
            continue;
        if (reversed == NULL)
            reversed = tb_bytes_reverse_bits(image);
        if (layout->probe(reversed)) {
            *ordered = g_steal_pointer(&reversed);
            return layout;
        }
    }
    g_set_error_literal(error, TB_ERROR, TB_ERROR_UNRECOGNISED,
                        _("This is not a ROM image of a known layout"));
    return NULL;
}

const TbRomLayout *
tb_rom_recognise(GBytes *image)
{
    g_autoptr(GBytes) ordered = NULL;

    return recognise(image, &ordered, NULL);
}

TbVocabulary *
tb_rom_read(GBytes *image, const TbJob *job, GError **error)
{
    g_autoptr(GBytes) ordered = NULL;
    const TbRomLayout *layout = recognise(image, &ordered, error);
    TbVocabulary *vocabulary = layout != NULL ? layout->read(ordered, job, error) : NULL;

    if (vocabulary == NULL)
        return NULL;
    if (vocabulary->image == NULL)
        tb_vocabulary_set_image(vocabulary, ordered, layout->name, vocabulary->image_base);
    if (*vocabulary->title == '\0')
        tb_vocabulary_set_title(vocabulary, _(layout->title));
    return vocabulary;
}

TbChipId
tb_rom_target_chip(const TbRomLayout *layout, const TbVocabulary *vocabulary,
                   const TbBuildOptions *options)
{
    return layout->is_serial ? tb_ti_choose_chip(tb_ti_layout(layout), vocabulary, options)
                             : TB_CHIP_TMS5220;
}

TbImage *
tb_rom_build(const TbRomLayout *layout, const TbVocabulary *vocabulary,
             const TbBuildOptions *options, GError **error)
{
    g_autoptr(TbImage) image = layout->write(vocabulary, options);
    g_autoptr(GString) message = g_string_new(NULL);

    if (image->problems->len == 0)
        return g_steal_pointer(&image);

    for (guint i = 0; i < image->problems->len; i++)
        g_string_append_printf(message, "%s%s", i > 0 ? "\n" : "",
                               (const char *)g_ptr_array_index(image->problems, i));
    g_set_error_literal(error, TB_ERROR,
                        image->excess_bytes > 0 ? TB_ERROR_NO_ROOM : TB_ERROR_UNSUPPORTED,
                        message->str);
    return NULL;
}

TbReport *
tb_rom_verify(GBytes *image, const TbJob *job, GError **error)
{
    g_autoptr(GBytes) ordered = NULL;
    g_autoptr(TbReport) report = tb_report_new();
    const TbRomLayout *layout = recognise(image, &ordered, error);

    if (layout == NULL || !layout->verify(ordered, report, job, error))
        return NULL;
    return g_steal_pointer(&report);
}
