#include "core/formats/wordmap/sentence-file.h"

#include "core/audio/sound-file.h"
#include "core/formats/save.h"

static gboolean
lists_addresses(const TbFormat *format)
{
    const TbFormat *const *each = tb_word_map_formats;

    while (*each != NULL && *each != format)
        each++;
    return *each != NULL;
}

GBytes *
tb_sentence_save_bytes(const TbSentence *sentence, const char *path, const TbWriteOptions *options,
                       GError **error)
{
    const TbFormat *format = options->format != NULL
                                 ? tb_format_find(options->format, TB_FOR_WRITING, error)
                                 : tb_format_for_suffix(path, error);
    if (format == NULL)
        return NULL;

    if (g_str_equal(format->name, TB_SOUND_FORMAT)) {
        g_autoptr(TbAudio) sound = tb_sentence_render(sentence, options->output);

        return tb_sound_file_encode(sound, TB_SOUND_WAV16, error);
    }
    if (lists_addresses(format)) {
        g_autoptr(TbVocabulary) parts = tb_sentence_list_parts(sentence);

        return tb_save_bytes(parts, path, options, error);
    }

    TbEntry *entry = tb_sentence_new_entry(sentence, options->job, error);
    if (entry == NULL)
        return NULL;

    g_autoptr(TbVocabulary) single = tb_vocabulary_new(entry->name);
    tb_vocabulary_append(single, entry);
    return tb_save_bytes(single, path, options, error);
}
