#include "core/audio/devices/playback.h"
#include "core/audio/devices/player.h"
#include "core/base/error.h"
#include "tests/support/pulse.h"
#include "tests/support/support.h"

#define WHOLE ((TbSpan){0, INFINITY})

static TbAudio *
constant_level(double seconds)
{
    TbAudio *audio = tb_audio_new(8000, (gsize)(8000 * seconds));

    for (gsize i = 0; i < audio->n_samples; i++)
        audio->samples[i] = 0.8F;
    return audio;
}

static float
largest_step(const TbAudio *audio)
{
    float largest = fabsf(audio->samples[0]);

    for (gsize i = 1; i < audio->n_samples; i++)
        largest = MAX(largest, fabsf(audio->samples[i] - audio->samples[i - 1]));
    return MAX(largest, fabsf(audio->samples[audio->n_samples - 1]));
}

static void
test_no_click_at_start_loop_or_stop(void)
{
    g_autoptr(TbAudio) level = constant_level(0.1);
    g_autoptr(TbPlayback) playback = tb_playback_new(level, WHOLE, 0.05, TRUE);
    g_autoptr(TbAudio) mixed = tb_audio_new(TB_PLAYBACK_RATE_HZ, 24000);

    tb_playback_mix(playback, mixed->samples, 20000);
    g_assert_cmpfloat(tb_playback_seconds_past_end(playback), ==, 0);
    g_assert_cmpfloat_with_epsilon(tb_playback_position_s(playback, 0), 0.0667, 0.001);
    tb_playback_release(playback);
    tb_playback_mix(playback, mixed->samples + 20000, 4000);

    g_assert_cmpfloat(tb_audio_peak(mixed), >, 0.79);
    g_assert_cmpfloat(largest_step(mixed), <, 0.01);
    g_assert_cmpfloat(tb_playback_seconds_past_end(playback), >, 0);
}

static void
test_stream_joins_pieces_then_ends(void)
{
    g_autoptr(TbAudio) piece = constant_level(0.02);
    g_autoptr(TbPlayback) stream = tb_playback_new_stream(8000);
    g_autoptr(TbAudio) mixed = tb_audio_new(TB_PLAYBACK_RATE_HZ, 2 * TB_PLAYBACK_RATE_HZ);

    for (guint i = 0; i < 20; i++) {
        g_assert_true(tb_playback_queue(stream, piece));
        tb_playback_mix(stream, mixed->samples + i * 960, 960);
    }
    for (guint i = 4000; i < 20 * 960; i++)
        g_assert_cmpfloat_with_epsilon(mixed->samples[i], 0.8, 0.001);

    tb_playback_mix(stream, mixed->samples + TB_PLAYBACK_RATE_HZ, TB_PLAYBACK_RATE_HZ);
    g_assert_cmpfloat(tb_playback_seconds_past_end(stream), >, 0);
    g_assert_false(tb_playback_queue(stream, piece));
}

static void
test_sound_reaches_the_speaker(void)
{
    g_autoptr(TbTestRoom) room = tb_test_room_new();
    g_autoptr(TbAudio) vowel = tb_test_vowel(8000, 130, 0.6);
    g_autoptr(TbAudio) other = tb_test_vowel(8000, 205, 0.6);
    g_autoptr(GError) error = NULL;

    tb_test_room_listen(room);
    tb_play_and_wait(vowel, &error);
    g_assert_no_error(error);

    g_autoptr(TbAudio) heard = tb_test_room_heard(room);
    g_assert_cmpfloat(tb_test_likeness(heard, vowel), >, 0.9);
    g_assert_cmpfloat(tb_test_likeness(heard, other), <, 0.6);
}

static void
test_missing_device_is_named(void)
{
    g_autoptr(TbAudio) vowel = tb_test_vowel(8000, 130, 0.1);
    g_autoptr(GError) error = NULL;

    g_assert_false(tb_play_and_wait(vowel, &error));
    g_assert_error(error, TB_ERROR, TB_ERROR_DEVICE);
}

static void
count_failure(guint *n_failures)
{
    (*n_failures)++;
}

static void
test_vanishing_device_stops_the_sound(void)
{
    TbTestRoom *room = tb_test_room_new();
    g_autoptr(TbAudio) vowel = tb_test_vowel(8000, 130, 0.1);
    g_autoptr(TbPlayer) player = tb_player_new();
    guint n_failures = 0;

    g_signal_connect_swapped(player, "failed", G_CALLBACK(count_failure), &n_failures);
    g_assert_true(tb_player_play(player, vowel, WHOLE, 0, TRUE, NULL));
    while (tb_player_get_position_s(player) < 0.05)
        g_main_context_iteration(NULL, TRUE);

    tb_test_room_free(room);
    while (tb_player_is_playing(player))
        g_main_context_iteration(NULL, TRUE);
    g_assert_cmpuint(n_failures, ==, 1);
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/player/no-click", test_no_click_at_start_loop_or_stop);
    g_test_add_func("/player/stream", test_stream_joins_pieces_then_ends);
    g_test_add_func("/player/no-device", test_missing_device_is_named);
    g_test_add_func("/player/speaker", test_sound_reaches_the_speaker);
    g_test_add_func("/player/vanishing-device", test_vanishing_device_stops_the_sound);
    return g_test_run();
}
