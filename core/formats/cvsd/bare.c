/* The bytes that the BIOS plays and records, and nothing else. */
#include "core/base/file.h"
#include "core/formats/cvsd/clip-file.h"

#include <glib/gi18n.h>

#define SUFFIX ".cvsd"

static TbMatch
probe(const TbInput *input)
{
    return input->path != NULL && tb_file_has_suffix(input->path, SUFFIX) ? TB_MATCH_SUFFIX
                                                                          : TB_MATCH_NONE;
}

static TbVocabulary *
read_bare(const TbInput *input, const TbReadOptions *options, GError **error)
{
    return tb_clip_file_read_bare(input, &tb_cvsd_default_format, options, error);
}

static GBytes *
write_bare(const TbVocabulary *vocabulary, const char *path, const TbWriteOptions *options,
           GError **error)
{
    g_autoptr(TbEntry) entry = tb_clip_file_ref_entry(vocabulary, options, error);

    if (entry == NULL)
        return NULL;
    if (entry->coding.cvsd.model == TB_CVSD_MODEL_SOX)
        tb_write_options_remark(options,
                                _("The bits of “%s” were made for SoX’s decoder, and will sound "
                                  "rougher on an MC3418"),
                                entry->name);
    return tb_clip_file_ref_bits(entry, options);
}

const TbFormat tb_bare_cvsd_format = {
    .name = "cvsd",
    .title = N_("CVSD bits"),
    .suffixes = SUFFIX,
    .holds_one_entry = TRUE,
    .probe = probe,
    .read = read_bare,
    .write = write_bare,
};
