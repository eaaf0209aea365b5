#include "core/rom/ti/label.h"

#include "core/base/bytes.h"

static const guint8 signature[] = {1, 'T', 'B', 'L', 'B'};

enum {
    TAIL_LENGTH = 0,
    TAIL_SIGNATURE = 2,
    TAIL_CRC = TAIL_SIGNATURE + sizeof signature,
    TAIL_BYTES = TAIL_CRC + 4,
};

TbLabel *
tb_label_read(const guint8 *image, gsize n_bytes)
{
    if (n_bytes < TAIL_BYTES)
        return NULL;

    const guint8 *tail = image + n_bytes - TAIL_BYTES;
    gsize n_text_bytes = tb_get_le16(tail + TAIL_LENGTH);
    if (memcmp(tail + TAIL_SIGNATURE, signature, sizeof signature) != 0 || n_text_bytes == 0 ||
        n_text_bytes > n_bytes - TAIL_BYTES)
        return NULL;

    TbLabel *label = g_new(TbLabel, 1);
    label->texts = g_ptr_array_new();
    label->n_bytes = n_text_bytes + TAIL_BYTES;
    label->is_intact = tb_get_le32(tail + TAIL_CRC) == tb_crc32(image, tail + TAIL_CRC - image);
    for (const guint8 *text = tail - n_text_bytes, *end; (end = memchr(text, 0, tail - text));
         text = end + 1)
        g_ptr_array_add(label->texts, (gpointer)text);
    while (label->texts->len < TB_LABEL_FIRST_NAME)
        g_ptr_array_add(label->texts, (gpointer) "");
    return label;
}

void
tb_label_free(TbLabel *label)
{
    g_ptr_array_unref(label->texts);
    g_free(label);
}

gsize
tb_label_write(guint8 *image, gsize n_bytes, gsize n_free_bytes, const GPtrArray *texts)
{
    g_autoptr(GString) joined = g_string_new(NULL);
    guint8 *tail = image + n_bytes - TAIL_BYTES;

    for (guint i = 0; i < texts->len; i++)
        g_string_append_c(g_string_append(joined, g_ptr_array_index(texts, i)), '\0');
    if (joined->len + TAIL_BYTES > n_free_bytes)
        return 0;

    memcpy(tail - joined->len, joined->str, joined->len);
    tb_put_le16(tail + TAIL_LENGTH, joined->len);
    memcpy(tail + TAIL_SIGNATURE, signature, sizeof signature);
    tb_put_le32(tail + TAIL_CRC, tb_crc32(image, tail + TAIL_CRC - image));
    return joined->len + TAIL_BYTES;
}
