#include "core/rom/scan/address.h"

#include "core/base/error.h"
#include "core/vocabulary/edit/pieces.h"

#include <glib/gi18n.h>

/* Over a minute of speech. Blank ROM has no stop code, and would otherwise be read to its end. */
#define MAX_PHRASE_BYTES 16384
#define BYTES_WITHOUT_STOP 256

TbEntry *
tb_entry_new_at_address(const TbVocabulary *vocabulary, TbLpcFormat format, gint64 address,
                        const char *name, GError **error)
{
    gsize image_bytes = 0;
    const guint8 *image =
        vocabulary->image != NULL ? g_bytes_get_data(vocabulary->image, &image_bytes) : NULL;
    g_autofree char *address_text = tb_address_format(address);
    gsize offset = address - vocabulary->image_base;

    if (address < vocabulary->image_base || offset >= image_bytes) {
        g_set_error(error, TB_ERROR, TB_ERROR_NOT_FOUND, _("Address %s lies outside the image"),
                    address_text);
        return NULL;
    }

    TbStreamSize size =
        tb_stream_measure(format, image + offset, MIN(image_bytes - offset, MAX_PHRASE_BYTES));
    g_autoptr(GBytes) data = g_bytes_new_from_bytes(
        vocabulary->image, offset,
        size.has_stop ? size.n_bytes : MIN(size.n_bytes, BYTES_WITHOUT_STOP));
    TbEntry *entry = tb_entry_new(name != NULL ? name : address_text);
    TbCoding coding = entry->coding;

    coding.lpc = format;
    tb_entry_set_data(entry, &coding, data);
    entry->address = address;
    return entry;
}

GArray *
tb_entry_list_cuts(const TbEntry *entry)
{
    g_autoptr(GArray) frames = tb_stream_parse(entry->coding.lpc, entry->data);
    g_autofree TbFramePlace *places =
        tb_stream_locate(entry->coding.lpc, (const TbFrame *)frames->data, frames->len);
    g_autofree guint8 *can_start = tb_frames_find_cut_points(frames, places);
    GArray *cuts = g_array_new(FALSE, FALSE, sizeof(TbCut));

    for (guint i = 0; i < tb_entry_count_pieces(entry); i++) {
        TbCut cut = {*tb_frames_at(frames, i), (double)places[i].first_sample / TB_LPC_RATE_HZ,
                     places[i].first_bit, i == 0 || can_start[i], TB_NO_ADDRESS};

        if (cut.can_start && entry->address != TB_NO_ADDRESS)
            cut.address = entry->address + (gint64)cut.first_bit / 8;
        g_array_append_val(cuts, cut);
    }
    return cuts;
}

TbEntry *
tb_entry_new_piece(const TbEntry *entry, TbFrameRange range, const char *name)
{
    g_autoptr(GArray) cuts = tb_entry_list_cuts(entry);
    g_autoptr(TbEntry) excerpt = tb_entry_excerpt(entry, range);
    const TbCut *cut = range.first < cuts->len ? &g_array_index(cuts, TbCut, range.first) : NULL;
    TbEntry *piece = tb_entry_new(name);

    tb_entry_take_speech(piece, excerpt);
    if (cut != NULL && cut->can_start && range.end >= cuts->len) {
        gsize offset = cut->first_bit / 8;
        g_autoptr(GBytes) data =
            g_bytes_new_from_bytes(entry->data, offset, entry->n_bytes - offset);

        tb_entry_set_data(piece, &piece->coding, data);
        piece->address = cut->address;
    }
    return piece;
}

gboolean
tb_vocabulary_keep_words(TbVocabulary *vocabulary, const TbVocabulary *words, GError **error)
{
    if (!tb_vocabulary_check_count(tb_vocabulary_count(vocabulary) + tb_vocabulary_count(words),
                                   error))
        return FALSE;
    if (vocabulary->image == NULL && words->image != NULL)
        tb_vocabulary_set_image(vocabulary, words->image, NULL, words->image_base);

    gboolean shares_image = words->image != NULL && vocabulary->image_base == words->image_base &&
                            g_bytes_equal(vocabulary->image, words->image);
    for (guint i = 0; i < tb_vocabulary_count(words); i++) {
        TbEntry *copy = tb_entry_duplicate(tb_vocabulary_get(words, i));

        if (!shares_image)
            copy->address = TB_NO_ADDRESS;
        tb_vocabulary_append(vocabulary, copy);
    }
    return TRUE;
}

void
tb_vocabulary_name_by_address(TbVocabulary *vocabulary, const TbVocabulary *known)
{
    g_autoptr(GHashTable) names = g_hash_table_new(g_int64_hash, g_int64_equal);

    for (guint i = 0; i < tb_vocabulary_count(known); i++) {
        TbEntry *entry = tb_vocabulary_get(known, i);

        g_hash_table_insert(names, &entry->address, entry->name);
    }
    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        TbEntry *entry = tb_vocabulary_get(vocabulary, i);
        const char *name = g_hash_table_lookup(names, &entry->address);

        if (name != NULL)
            tb_entry_set_name(entry, name);
    }
}
