#include "core/lpc/edit/prosody.h"
#include "core/lpc/edit/values.h"
#include "tests/support/support.h"

#define CHIP TB_CHIP_TMS5220

static const TbLpcFormat format = {CHIP};

/* Voiced, repeat, unvoiced, silence, stop. */
static GArray *
five_frames(void)
{
    g_autoptr(GBytes) data = tb_test_hex("A5 28 26 C2 DD 13 E7 D2 00 C5 44 C0 03");

    return tb_stream_parse(format, data);
}

static GArray *
random_frames(guint n_frames)
{
    g_autoptr(GBytes) data = tb_test_random_stream(format, n_frames);

    return tb_stream_parse(format, data);
}

/* What the chip would make of the frames. */
static GArray *
reparse(const GArray *frames)
{
    g_autoptr(GBytes) data = tb_stream_pack(format, (const TbFrame *)frames->data, frames->len);

    return tb_stream_parse(format, data);
}

static void
assert_kinds(const GArray *frames, const char *expected)
{
    g_autoptr(GArray) heard = reparse(frames);
    g_autoptr(GString) kinds = g_string_new(NULL);

    for (guint i = 0; i < heard->len; i++)
        g_string_append_c(kinds, "-.RUV"[tb_frame_kind(tb_frames_at(heard, i))]);
    g_assert_cmpstr(kinds->str, ==, expected);
}

static void
assert_same_sound(const TbFrame *a, const TbFrame *b)
{
    g_assert_cmpuint(a->energy, ==, b->energy);
    if (tb_frame_sounds(a)) {
        gsize order = a->pitch == 0 ? TB_LPC_UNVOICED_ORDER : TB_LPC_ORDER;

        g_assert_cmpuint(a->pitch, ==, b->pitch);
        g_assert_cmpmem(a->k, order, b->k, order);
    }
}

static TbFrameRange
random_range(const GArray *frames)
{
    guint first = g_test_rand_int_range(0, frames->len + 1);

    return tb_frames_clamp(frames, (TbFrameRange){first, first + g_test_rand_int_range(0, 6)});
}

static void
test_splicing_keeps_every_other_sound(void)
{
    for (guint round = 0; round < 2000; round++) {
        g_autoptr(GArray) before = random_frames(20);
        g_autoptr(GArray) other = random_frames(20);
        g_autoptr(GArray) frames = g_array_copy(before);
        TbFrameRange removed = random_range(before);
        TbFrameRange taken = random_range(other);
        g_autoptr(GArray) copy = tb_frames_copy(other, CHIP, taken);
        TbFrameRange added = tb_frames_replace(frames, CHIP, removed, copy);
        g_autoptr(GArray) heard = reparse(frames);

        g_assert_cmpuint(heard->len, ==, before->len - (removed.end - removed.first) + copy->len);
        for (guint i = 0; i < heard->len; i++)
            assert_same_sound(tb_frames_at(heard, i),
                              i < added.first ? tb_frames_at(before, i)
                              : i < added.end ? tb_frames_at(other, taken.first + i - added.first)
                                              : tb_frames_at(before, i - added.end + removed.end));
    }
}

static void
test_forcing_keeps_every_other_sound(void)
{
    static const TbFrameKind kinds[] = {TB_FRAME_SILENCE, TB_FRAME_UNVOICED, TB_FRAME_VOICED};

    for (guint round = 0; round < 2000; round++) {
        g_autoptr(GArray) before = random_frames(20);
        g_autoptr(GArray) frames = g_array_copy(before);
        TbFrameRange range = random_range(before);
        TbFrameKind kind = kinds[round % G_N_ELEMENTS(kinds)];

        tb_frames_force_kind(frames, CHIP, range, kind);

        g_autoptr(GArray) heard = reparse(frames);
        g_assert_cmpuint(heard->len, ==, before->len);
        for (guint i = 0; i < heard->len; i++) {
            if (i >= range.first && i < range.end)
                g_assert_cmpint(tb_frame_kind(tb_frames_at(heard, i)), ==, kind);
            else
                assert_same_sound(tb_frames_at(heard, i), tb_frames_at(before, i));
        }
    }
}

static void
test_every_edited_cell_holds_its_value(void)
{
    for (guint round = 0; round < 4000; round++) {
        g_autoptr(GArray) frames = random_frames(12);
        TbFrameRange range = random_range(frames);
        TbField field = g_test_rand_int_range(TB_FIELD_PITCH, TB_N_FIELDS);
        guint index = g_test_rand_int_range(0, tb_field_max_index(CHIP, field) + 1);

        tb_frames_set_field(frames, CHIP, range, field, index);

        g_autoptr(GArray) heard = reparse(frames);
        for (guint i = range.first; i < range.end; i++) {
            TbFrame frame = *tb_frames_at(heard, i);

            frame.repeat = FALSE;
            if (tb_frame_field_bits(&frame, format, field) > 0)
                g_assert_cmpuint(tb_frame_get(&frame, field), ==, index);
        }
    }
}

static void
test_repeats_follow_a_new_filter(void)
{
    g_autoptr(GArray) frames = five_frames();

    tb_frames_set_field(frames, CHIP, (TbFrameRange){0, 1}, TB_FIELD_K1, 3);
    assert_kinds(frames, "VRU-.");
    g_assert_cmpuint(tb_frames_at(frames, 1)->k[0], ==, 3);

    tb_frames_set_field(frames, CHIP, (TbFrameRange){1, 2}, TB_FIELD_K1, 4);
    assert_kinds(frames, "VVU-.");
    g_assert_cmpuint(tb_frames_at(frames, 0)->k[0], ==, 3);

    tb_frames_force_kind(frames, CHIP, TB_ALL_FRAMES, TB_FRAME_REPEAT);
    assert_kinds(frames, "VRRR.");
}

static void
test_drawing_leaves_unvoiced_frames(void)
{
    static const guint8 indices[] = {5, 6, 7, 8, 9};
    g_autoptr(GArray) frames = five_frames();

    g_assert_true(tb_frames_draw(frames, CHIP, TB_ALL_FRAMES, TB_FIELD_PITCH, indices));
    g_assert_false(tb_frames_draw(frames, CHIP, TB_ALL_FRAMES, TB_FIELD_PITCH, indices));
    assert_kinds(frames, "VRU-.");
    g_assert_cmpuint(tb_frames_at(frames, 1)->pitch, ==, 6);

    g_assert_true(tb_frames_draw(frames, CHIP, TB_ALL_FRAMES, TB_FIELD_ENERGY, indices));
    assert_kinds(frames, "VRUU.");
}

static void
test_prosody(void)
{
    const gint16 *periods = tb_chip_get(CHIP)->pitch;
    g_autoptr(GArray) frames = five_frames();

    tb_frames_transpose(frames, CHIP, TB_ALL_FRAMES, 12);
    g_assert_cmpint(periods[tb_frames_at(frames, 0)->pitch], ==, periods[40] / 2);
    tb_frames_flatten(frames, CHIP, TB_ALL_FRAMES, 100);
    g_assert_cmpint(periods[tb_frames_at(frames, 0)->pitch], ==, 80);
    g_assert_cmpint(periods[tb_frames_at(frames, 1)->pitch], ==, 80);
    tb_frames_change_gain(frames, CHIP, (TbFrameRange){0, 1}, -6);
    g_assert_cmpuint(tb_frames_at(frames, 0)->energy, ==, 8);
    g_assert_cmpuint(tb_frames_at(frames, 1)->energy, ==, 9);
    assert_kinds(frames, "VRU-.");

    /* No amount of gain makes a silence or a stop. */
    tb_frames_change_gain(frames, CHIP, TB_ALL_FRAMES, 90);
    tb_frames_step(frames, CHIP, TB_ALL_FRAMES, TB_FIELD_ENERGY, 3);
    assert_kinds(frames, "VRU-.");
    tb_frames_change_gain(frames, CHIP, TB_ALL_FRAMES, -90);
    tb_frames_step(frames, CHIP, TB_ALL_FRAMES, TB_FIELD_PITCH, -99);
    assert_kinds(frames, "VRU-.");

    g_assert_cmpuint(tb_frames_stretch(frames, CHIP, TB_ALL_FRAMES, 2).end, ==, 8);
    assert_kinds(frames, "VRRRUR--.");
    tb_frames_stretch(frames, CHIP, TB_ALL_FRAMES, 0.5);
    assert_kinds(frames, "VRR-.");
}

static void
test_a_chip_can_start_at_just_the_cut_points(void)
{
    guint n_cut_points = 0;

    for (guint round = 0; round < 300; round++) {
        g_autoptr(GBytes) data = tb_test_random_stream(format, 40);
        g_autoptr(GArray) frames = tb_stream_parse(format, data);
        g_autofree TbFramePlace *places =
            tb_stream_locate(format, (const TbFrame *)frames->data, frames->len);
        g_autofree guint8 *is_cut_point = tb_frames_find_cut_points(frames, places);

        for (guint first = 0; first < frames->len; first++) {
            if (!is_cut_point[first])
                continue;

            gsize offset = places[first].first_bit / 8;
            g_autoptr(GBytes) rest =
                g_bytes_new_from_bytes(data, offset, g_bytes_get_size(data) - offset);
            g_autoptr(GArray) heard = tb_stream_parse(format, rest);
            g_assert_cmpuint(heard->len, ==, frames->len - first);
            for (guint i = 0; i < heard->len; i++)
                assert_same_sound(tb_frames_at(heard, i), tb_frames_at(frames, first + i));
            n_cut_points++;
        }
    }
    g_assert_cmpuint(n_cut_points, >, 300);
}

static void
test_values_lead_back_to_their_indices(void)
{
    for (TbChipId chip = 0; chip < TB_N_CHIPS; chip++) {
        for (TbField field = 0; field < TB_N_FIELDS; field++) {
            for (guint index = 0; index <= tb_field_max_index(chip, field); index++) {
                double value = tb_field_value(chip, field, index);

                g_assert_cmpfloat(tb_field_value(chip, field, tb_field_nearest(chip, field, value)),
                                  ==, value);
            }
        }
    }
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/frames/splice", test_splicing_keeps_every_other_sound);
    g_test_add_func("/frames/force", test_forcing_keeps_every_other_sound);
    g_test_add_func("/frames/cells", test_every_edited_cell_holds_its_value);
    g_test_add_func("/frames/repeats", test_repeats_follow_a_new_filter);
    g_test_add_func("/frames/draw", test_drawing_leaves_unvoiced_frames);
    g_test_add_func("/frames/prosody", test_prosody);
    g_test_add_func("/frames/cut-points", test_a_chip_can_start_at_just_the_cut_points);
    g_test_add_func("/frames/values", test_values_lead_back_to_their_indices);
    return g_test_run();
}
