#include "core/rom/ti/builder.h"

#include "core/lpc/edit/convert.h"
#include "core/rom/ti/dump.h"

#include <glib/gi18n.h>

#define MAX_MENTIONS 6

static const guint8 stop_frame[] = {TB_ENERGY_STOP};

void
tb_mentions_add(TbMentions *mentions, const char *name)
{
    if (mentions->text == NULL)
        mentions->text = g_string_new(NULL);
    if (mentions->count < MAX_MENTIONS)
        g_string_append_printf(mentions->text, "%s“%s”", mentions->count > 0 ? ", " : "", name);
    else if (mentions->count == MAX_MENTIONS)
        g_string_append(mentions->text, ", …");
    mentions->count++;
}

void
tb_mentions_add_change(TbMentions *mentions, const char *name, const char *new_name)
{
    g_autofree char *change = g_strdup_printf("%s” → “%s", name, new_name);

    tb_mentions_add(mentions, change);
}

void
tb_mentions_clear(TbMentions *mentions)
{
    if (mentions->text != NULL)
        g_string_free(mentions->text, TRUE);
}

char *
tb_ascii_name(const char *name)
{
    char *ascii = g_str_to_ascii(name, "C");

    for (char *c = ascii; *c != '\0'; c++)
        *c = g_ascii_isprint(*c) ? *c : ' ';
    return ascii;
}

void
tb_builder_note_name(TbBuilder *builder, guint position, const char *stored_name)
{
    const char *name = tb_vocabulary_get(builder->vocabulary, position)->name;

    if (g_ascii_strcasecmp(name, stored_name) != 0)
        tb_mentions_add_change(&builder->renamed, name, stored_name);
    else if (!g_str_equal(name, stored_name))
        builder->n_recased++;
}

void
tb_builder_leave_out(TbBuilder *builder, guint position)
{
    tb_mentions_add(&builder->left_out, tb_vocabulary_get(builder->vocabulary, position)->name);
}

TbBlock *
tb_builder_add_index(TbBuilder *builder, gsize n_index_bytes)
{
    TbBlock *block = g_new(TbBlock, 1);

    *block = (TbBlock){n_index_bytes, .position = TB_NO_ENTRY, .wish = TB_NO_ADDRESS};
    g_ptr_array_add(builder->blocks, block);
    return block;
}

static void
free_block(gpointer data)
{
    TbBlock *block = data;

    g_bytes_unref(block->speech);
    g_free(block);
}

/* The entry's bytes as the ROM's own synthesizer needs them. */
static GBytes *
prepare_speech(TbBuilder *builder, const TbEntry *entry)
{
    g_autoptr(GBytes) data = tb_entry_ref_spoken_data(entry);

    if (entry->coding.codec != TB_CODEC_LPC) {
        tb_mentions_add(&builder->not_lpc, entry->name);
        return g_bytes_new_static(stop_frame, sizeof stop_frame);
    }
    if (!tb_lpc_formats_match(entry->coding.lpc, (TbLpcFormat){.chip = builder->chip}))
        tb_mentions_add(&builder->converted, entry->name);
    return tb_lpc_make_playable(entry->coding.lpc, data, builder->chip);
}

TbBlock *
tb_builder_add_copy(TbBuilder *builder, gsize n_index_bytes, guint position)
{
    TbBlock *block = tb_builder_add_index(builder, n_index_bytes);
    const TbEntry *entry =
        position != TB_NO_ENTRY ? tb_vocabulary_get(builder->vocabulary, position) : NULL;
    g_autoptr(GBytes) speech = NULL;

    if (entry == NULL || tb_entry_is_empty(entry)) {
        speech = g_bytes_new_static(stop_frame, sizeof stop_frame);
    } else {
        speech = prepare_speech(builder, entry);
        builder->image->speech_bytes += g_bytes_get_size(speech);
        block->position = position;
        if (builder->is_rebuild && builder->layout->keeps_addresses)
            block->wish = entry->address;
    }
    block->speech = tb_ending_apply(builder->layout->ending, builder->chip, speech);
    if (entry != NULL)
        builder->speakers[position] = block;
    return block;
}

TbBlock *
tb_builder_add_entry(TbBuilder *builder, gsize n_index_bytes, guint position)
{
    const TbBlock **shared = &builder->shared[builder->originals[position]];

    if (*shared != NULL) {
        builder->speakers[position] = *shared;
        return tb_builder_add_index(builder, n_index_bytes);
    }

    TbBlock *block = tb_builder_add_copy(builder, n_index_bytes, position);
    *shared = block;
    return block;
}

guint
tb_builder_index_address(const TbBuilder *builder, const TbBlock *block)
{
    return builder->layout->base + block->offset;
}

guint
tb_builder_speech_address(const TbBuilder *builder, const TbBlock *block)
{
    return tb_builder_index_address(builder, block) + block->n_index_bytes;
}

static gsize
block_bytes(const TbBlock *block)
{
    return block->n_index_bytes + (block->speech != NULL ? g_bytes_get_size(block->speech) : 0);
}

static gboolean
try_place(TbBlock *block, gint64 offset, guint8 *taken, gsize n_image_bytes)
{
    gsize n_bytes = block_bytes(block);

    if (offset < 0 || offset + n_bytes > n_image_bytes ||
        memchr(taken + offset, TRUE, n_bytes) != NULL)
        return FALSE;
    memset(taken + offset, TRUE, n_bytes);
    block->offset = offset;
    return TRUE;
}

static gboolean
place_in_first_gap(TbBlock *block, guint8 *taken, gsize n_image_bytes)
{
    gsize n_bytes = block_bytes(block);
    gsize n_free = 0;
    gsize end = 0;

    while (n_free < n_bytes && end < n_image_bytes)
        n_free = taken[end++] ? 0 : n_free + 1;
    return n_free == n_bytes && try_place(block, (gint64)(end - n_bytes), taken, n_image_bytes);
}

/* Programs speak words by address, so changing one word should move no other. */
static gboolean
place_as_wished(TbBuilder *builder)
{
    const TbTiLayout *layout = builder->layout;
    g_autofree guint8 *taken = g_malloc0(layout->n_bytes);
    g_autoptr(GPtrArray) others = g_ptr_array_new();

    try_place(g_ptr_array_index(builder->blocks, 0), 0, taken, layout->n_bytes);
    for (guint i = 1; i < builder->blocks->len; i++) {
        TbBlock *block = g_ptr_array_index(builder->blocks, i);
        gint64 offset = block->wish - layout->base - (gint64)block->n_index_bytes;

        if (!try_place(block, offset, taken, layout->n_bytes))
            g_ptr_array_add(others, block);
    }
    for (guint i = 0; i < others->len; i++) {
        if (!place_in_first_gap(g_ptr_array_index(others, i), taken, layout->n_bytes))
            return FALSE;
    }
    return TRUE;
}

/* Returns the bytes that all blocks take. */
static gsize
place_in_order(TbBuilder *builder)
{
    gsize offset = 0;

    for (guint i = 0; i < builder->blocks->len; i++) {
        TbBlock *block = g_ptr_array_index(builder->blocks, i);

        block->offset = offset;
        offset += block_bytes(block);
    }
    return offset;
}

static gboolean
has_wishes(const TbBuilder *builder)
{
    for (guint i = 0; i < builder->blocks->len; i++) {
        if (((const TbBlock *)g_ptr_array_index(builder->blocks, i))->wish != TB_NO_ADDRESS)
            return TRUE;
    }
    return FALSE;
}

void
tb_builder_place(TbBuilder *builder)
{
    TbImage *image = builder->image;
    gsize n_bytes = builder->layout->n_bytes;
    gsize n_used = place_in_order(builder);

    image->excess_bytes = n_used - MIN(n_used, n_bytes);
    image->capacity_bytes = n_bytes - MIN(n_bytes, n_used - image->speech_bytes);
    if (image->excess_bytes == 0 && has_wishes(builder) && !place_as_wished(builder)) {
        place_in_order(builder);
        tb_image_add_warning(image, _("To make room, the words move to new addresses."));
    }

    builder->bytes = g_malloc0(MAX(n_used, n_bytes));
    for (guint i = 0; i < builder->blocks->len; i++) {
        const TbBlock *block = g_ptr_array_index(builder->blocks, i);

        if (block->speech != NULL)
            memcpy(builder->bytes + block->offset + block->n_index_bytes,
                   g_bytes_get_data(block->speech, NULL), g_bytes_get_size(block->speech));
    }
}

static int
compare_offsets(gconstpointer a, gconstpointer b)
{
    gsize first = (*(TbBlock *const *)a)->offset;
    gsize second = (*(TbBlock *const *)b)->offset;

    return (first > second) - (first < second);
}

/* Adds the region from `*offset` to `end`, as far as that is inside the image. */
static void
add_region(TbBuilder *builder, TbRegionKind kind, gsize *offset, gsize end, guint position)
{
    end = CLAMP(end, *offset, builder->layout->n_bytes);
    tb_image_add_region(builder->image, kind, *offset, end - *offset, position);
    *offset = end;
}

/* Returns where the last block ends. */
static gsize
map_blocks(TbBuilder *builder)
{
    gsize offset = 0;

    g_ptr_array_sort(builder->blocks, compare_offsets);
    for (guint i = 0; i < builder->blocks->len; i++) {
        const TbBlock *block = g_ptr_array_index(builder->blocks, i);

        add_region(builder, TB_REGION_FREE, &offset, block->offset, 0);
        add_region(builder, TB_REGION_INDEX, &offset, block->offset + block->n_index_bytes, 0);
        add_region(builder, block->position != TB_NO_ENTRY ? TB_REGION_SPEECH : TB_REGION_INDEX,
                   &offset, block->offset + block_bytes(block), block->position);
    }
    for (guint i = 0; i < tb_vocabulary_count(builder->vocabulary); i++) {
        const TbBlock *block = builder->speakers[i];
        gint64 start = TB_NO_ADDRESS;

        if (block != NULL && block->position != TB_NO_ENTRY &&
            block->offset + block_bytes(block) <= builder->layout->n_bytes)
            start = (gint64)(block->offset + block->n_index_bytes);
        g_array_append_val(builder->image->offsets, start);
    }
    return offset;
}

static gboolean
has_own_names(const TbVocabulary *vocabulary)
{
    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++) {
        g_autofree char *number = tb_number_name(i);

        if (!g_str_equal(tb_vocabulary_get(vocabulary, i)->name, number))
            return TRUE;
    }
    return FALSE;
}

/* Returns the size of the label. A known ROM that has been built again stays as it was. */
static gsize
add_label(TbBuilder *builder, gsize n_free)
{
    const TbTiLayout *layout = builder->layout;
    g_autoptr(GBytes) plain = g_bytes_new_static(builder->bytes, layout->n_bytes);
    g_autoptr(GPtrArray) texts = g_ptr_array_new();
    gboolean needs_names = layout->is_nameless && has_own_names(builder->vocabulary);
    const TbKnownSet *known = tb_known_set_of_image(plain);

    if (layout->ends_blank || (!needs_names && known != NULL && known->chip == builder->chip))
        n_free = 0;
    g_ptr_array_add(texts, (gpointer)layout->rom.name);
    g_ptr_array_add(texts, (gpointer)tb_chip_name(builder->chip));
    for (guint i = 0; needs_names && i < tb_vocabulary_count(builder->vocabulary); i++)
        g_ptr_array_add(texts, tb_vocabulary_get(builder->vocabulary, i)->name);

    gsize n_bytes = tb_label_write(builder->bytes, layout->n_bytes, n_free, texts);
    if (n_bytes > 0 || !needs_names)
        return n_bytes;

    tb_image_add_warning(
        builder->image,
        _("The image has no room for names. Its words reopen as #1, #2 and so on."));
    g_ptr_array_set_size(texts, TB_LABEL_FIRST_NAME);
    return tb_label_write(builder->bytes, layout->n_bytes, n_free, texts);
}

static void
add_messages(TbBuilder *builder)
{
    TbImage *image = builder->image;
    guint n_excess = (guint)MIN(image->excess_bytes, G_MAXUINT);

    if (image->speech_bytes == 0 && image->problems->len == 0)
        tb_image_add_problem(image, _("There is no speech to put in the image."));
    if (n_excess > 0)
        tb_image_add_problem(image,
                             ngettext("The vocabulary is %u byte too large for this target.",
                                      "The vocabulary is %u bytes too large for this target.",
                                      n_excess),
                             n_excess);
    if (builder->not_lpc.count > 0)
        tb_image_add_problem(image, _("This target cannot play CVSD. Encode these as LPC: %s"),
                             builder->not_lpc.text->str);
    if (builder->converted.count > 0)
        tb_image_add_warning(image, _("Converted for the %s (%u): %s"), tb_chip_name(builder->chip),
                             builder->converted.count, builder->converted.text->str);
    if (builder->renamed.count > 0)
        tb_image_add_warning(image, _("Stored under another name (%u): %s"), builder->renamed.count,
                             builder->renamed.text->str);
    if (builder->n_recased > 0)
        tb_image_add_warning(image,
                             ngettext("%u name changes between small letters and capitals.",
                                      "%u names change between small letters and capitals.",
                                      builder->n_recased),
                             builder->n_recased);
    if (builder->left_out.count > 0)
        tb_image_add_warning(image, _("Left out, having no place in this target (%u): %s"),
                             builder->left_out.count, builder->left_out.text->str);
}

static void
finish(TbBuilder *builder)
{
    gsize n_bytes = builder->layout->n_bytes;
    gsize offset = map_blocks(builder);

    add_messages(builder);

    gboolean is_sound = builder->image->problems->len == 0;
    gsize n_label_bytes = is_sound ? add_label(builder, n_bytes - offset) : 0;
    add_region(builder, TB_REGION_FREE, &offset, n_bytes - n_label_bytes, 0);
    add_region(builder, TB_REGION_INDEX, &offset, n_bytes, 0);
    if (is_sound)
        builder->image->bytes = g_bytes_new(builder->bytes, n_bytes);
}

TbImage *
tb_builder_run(const TbTiLayout *layout, const TbVocabulary *vocabulary,
               const TbBuildOptions *options)
{
    guint n_entries = tb_vocabulary_count(vocabulary);
    g_autoptr(GPtrArray) blocks = g_ptr_array_new_with_free_func(free_block);
    g_autofree guint *originals = tb_vocabulary_find_originals(vocabulary);
    g_autofree const TbBlock **speakers = g_new0(const TbBlock *, n_entries);
    g_autofree const TbBlock **shared = g_new0(const TbBlock *, n_entries);
    TbBuilder builder = {
        .layout = layout,
        .vocabulary = vocabulary,
        .chip = tb_ti_choose_chip(layout, vocabulary, options),
        .is_rebuild = g_strcmp0(vocabulary->image_layout, layout->rom.name) == 0,
        .image = tb_image_new(),
        .blocks = blocks,
        .originals = originals,
        .speakers = speakers,
        .shared = shared,
    };

    builder.image->base = layout->base;
    builder.image->page_bytes = TB_TMS6100_BYTES;
    layout->lay_out(&builder);
    finish(&builder);

    g_free(builder.bytes);
    tb_mentions_clear(&builder.converted);
    tb_mentions_clear(&builder.renamed);
    tb_mentions_clear(&builder.left_out);
    tb_mentions_clear(&builder.not_lpc);
    return builder.image;
}
