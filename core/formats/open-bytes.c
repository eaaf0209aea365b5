/* Reads one input: by the format that it matches, or else by what its bytes seem to be. */
#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/cvsd/bits.h"
#include "core/formats/guess.h"
#include "core/formats/length.h"
#include "core/formats/open.h"
#include "core/formats/overrides.h"
#include "core/formats/raw-lpc.h"
#include "core/formats/registry.h"
#include "core/formats/rom-set.h"
#include "core/rom/scan/scan.h"

#include <glib/gi18n.h>

static gboolean
chooses_any(const TbReadOptions *options, const TbSetting *settings)
{
    while (settings->key != NULL && tb_read_options_get(options, settings->key) == NULL)
        settings++;
    return settings->key != NULL;
}

/* A chip, a bit rate or a codec that the user gave says what bare bytes are. */
static const char *
implied_format(const TbReadOptions *options)
{
    const char *codec = tb_read_options_get(options, "codec");

    if (codec != NULL)
        return codec;
    if (chooses_any(options, tb_lpc_format_settings))
        return tb_codec_choices[TB_CODEC_LPC].name;
    if (chooses_any(options, tb_cvsd_format_settings))
        return tb_codec_choices[TB_CODEC_CVSD].name;
    return NULL;
}

static TbVocabulary *
read_as(const char *name, const TbInput *input, const TbReadOptions *options, GError **error)
{
    const TbFormat *format = tb_format_find(name, TB_FOR_READING, error);

    return format != NULL ? format->read(input, options, error) : NULL;
}

static TbVocabulary *
guess_cvsd(const TbInput *input, const TbReadOptions *options, GError **error)
{
    TbVocabulary *vocabulary = read_as(tb_codec_choices[TB_CODEC_CVSD].name, input, options, error);

    if (vocabulary != NULL)
        tb_vocabulary_add_remark(vocabulary, _("The codec is a guess: CVSD"));
    return vocabulary;
}

static TbVocabulary *
search_for_speech(const TbInput *input, const TbReadOptions *options, GError **error)
{
    g_autoptr(GError) failure = NULL;
    TbScanOptions scan_options = {.bit_order = options->bit_order};
    TbVocabulary *vocabulary = tb_scan_read(input->bytes, &scan_options, options->job, &failure);

    if (vocabulary != NULL) {
        g_autofree char *title = tb_input_name(input);

        tb_vocabulary_set_title(vocabulary, title);
    } else if (!g_error_matches(failure, TB_ERROR, TB_ERROR_UNRECOGNISED)) {
        g_propagate_error(error, g_steal_pointer(&failure));
    } else if (tb_cvsd_is_likely(input->bytes)) {
        vocabulary = guess_cvsd(input, options, error);
    } else {
        g_set_error_literal(error, TB_ERROR, TB_ERROR_UNRECOGNISED,
                            _("No speech was found in this file. To play its bytes anyway, choose "
                              "a chip or a CVSD speed, or name it .lpc or .cvsd"));
    }
    return vocabulary;
}

static TbVocabulary *
read_unknown_binary(const TbInput *input, const TbReadOptions *options, GError **error)
{
    g_autoptr(GError) rom_error = NULL;
    TbVocabulary *vocabulary = tb_rom_set_format.read(input, options, &rom_error);

    if (vocabulary != NULL)
        return vocabulary;
    if (!g_error_matches(rom_error, TB_ERROR, TB_ERROR_UNRECOGNISED)) {
        g_propagate_error(error, g_steal_pointer(&rom_error));
        return NULL;
    }
    if (implied_format(options) != NULL)
        return read_as(implied_format(options), input, options, error);
    if (tb_guess_is_one_stream(input->bytes))
        return tb_raw_lpc_format.read(input, options, error);
    return search_for_speech(input, options, error);
}

static gboolean
check_size(const TbInput *input, const TbFormat *format, GError **error)
{
    gsize n_bytes = g_bytes_get_size(input->bytes);

    if (n_bytes == 0) {
        g_set_error_literal(error, TB_ERROR, TB_ERROR_INVALID, _("The file is empty"));
        return FALSE;
    }
    if (n_bytes > tb_format_max_bytes(format)) {
        g_set_error(error, TB_ERROR, TB_ERROR_OVER_LIMIT,
                    _("Only sound files and archives may be larger than the limit of %u MiB"),
                    (guint)(TB_MAX_STREAM_BYTES / TB_MEBIBYTE));
        return FALSE;
    }
    return TRUE;
}

static TbVocabulary *
read_input(const TbInput *input, const TbReadOptions *options, GError **error)
{
    const TbFormat *format = options->format != NULL
                                 ? tb_format_find(options->format, TB_FOR_READING, error)
                                 : tb_format_recognise(input);

    if ((format == NULL && options->format != NULL) || !check_size(input, format, error))
        return NULL;
    if (format != NULL)
        return format->read(input, options, error);
    if (input->text == NULL || (input->path != NULL && !tb_input_is_plain_text(input)))
        return read_unknown_binary(input, options, error);
    tb_input_refuse_text(error);
    return NULL;
}

TbVocabulary *
tb_open_bytes(const char *path, GBytes *bytes, const TbReadOptions *options, GError **error)
{
    static const TbReadOptions default_options;
    g_autofree char *text = tb_text_decode(bytes, NULL, NULL);
    TbInput input = {path, bytes, text};

    if (options == NULL)
        options = &default_options;

    g_autoptr(TbVocabulary) vocabulary = read_input(&input, options, error);
    if (vocabulary != NULL && tb_apply_overrides(vocabulary, options->settings, error) &&
        tb_vocabulary_check_limits(vocabulary, error))
        return g_steal_pointer(&vocabulary);

    if (path != NULL) {
        g_autofree char *name = g_filename_display_name(path);
        g_prefix_error(error, "%s: ", name);
    }
    return NULL;
}
