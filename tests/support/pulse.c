#include "tests/support/pulse.h"

#include "core/audio/sound-file.h"
#include "tests/support/support.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/prctl.h>

#define HEARD_RATE_HZ 8000
#define PIECE_SAMPLES 400
#define POLL_US 10000
#define MAX_POLLS 6000

struct TbTestRoom {
    char *folder; /* short, since a socket's path must be */
    char *capture_path;
    GPtrArray *processes;
};

static void
die_with_parent(gpointer data)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
}

static void
start(TbTestRoom *room, const char *output_path, const char *const *argv)
{
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDERR_SILENCE);
    g_autoptr(GError) error = NULL;

    g_subprocess_launcher_set_child_setup(launcher, die_with_parent, NULL, NULL);
    g_subprocess_launcher_set_stdout_file_path(launcher, output_path);
    g_subprocess_launcher_setenv(launcher, "HOME", room->folder, TRUE);
    g_subprocess_launcher_setenv(launcher, "XDG_CONFIG_HOME", room->folder, TRUE);
    g_subprocess_launcher_setenv(launcher, "XDG_RUNTIME_DIR", room->folder, TRUE);
    g_ptr_array_add(room->processes, g_subprocess_launcher_spawnv(launcher, argv, &error));
    g_assert_no_error(error);
}

static gboolean
server_answers(void)
{
    g_autoptr(TbTestRun) run = tb_test_run((const char *[]){"pactl", "get-default-sink", NULL});

    return run->status == 0 && g_str_has_prefix(run->output, "room");
}

static void
stop_process(gpointer process)
{
    g_subprocess_force_exit(process);
    g_subprocess_wait(process, NULL, NULL);
    g_object_unref(process);
}

TbTestRoom *
tb_test_room_new(void)
{
    TbTestRoom *room = g_new0(TbTestRoom, 1);

    room->folder = g_mkdtemp(g_strdup("/tmp/room-XXXXXX"));
    room->capture_path = g_build_filename(room->folder, "heard.raw", NULL);
    room->processes = g_ptr_array_new_with_free_func(stop_process);

    g_autofree char *address = g_strdup_printf("unix:%s/socket", room->folder);
    g_autofree char *protocol = g_strdup_printf(
        "module-native-protocol-unix auth-anonymous=1 socket=%s/socket", room->folder);
    g_setenv("PULSE_SERVER", address, TRUE);
    start(room, "/dev/null",
          (const char *[]){"pulseaudio", "-n", "--exit-idle-time=-1", "--use-pid-file=no", "-L",
                           "module-null-sink sink_name=room rate=48000 channels=1 norewinds=1",
                           "-L", protocol, NULL});
    for (guint n_polls = 0; !server_answers(); n_polls++) {
        g_assert_cmpuint(n_polls, <, MAX_POLLS);
        g_usleep(POLL_US);
    }
    return room;
}

void
tb_test_room_free(TbTestRoom *room)
{
    g_ptr_array_unref(room->processes);
    tb_test_remove_tree(room->folder);
    g_free(room->capture_path);
    g_free(room->folder);
    g_free(room);
}

void
tb_test_room_speak(TbTestRoom *room, const TbAudio *audio)
{
    g_autoptr(GBytes) wav = tb_sound_file_encode(audio, TB_SOUND_WAV16, NULL);
    g_autofree char *path = tb_test_write("spoken-in-room.wav", wav);

    start(room, "/dev/null", (const char *[]){"paplay", path, NULL});
}

void
tb_test_room_listen(TbTestRoom *room)
{
    GStatBuf status;

    start(room, room->capture_path,
          (const char *[]){"stdbuf", "-o0", "parec", "--device=room.monitor", "--format=s16ne",
                           "--rate=8000", "--channels=1", "--latency-msec=5", NULL});
    for (guint n_polls = 0; g_stat(room->capture_path, &status) != 0 || status.st_size == 0;
         n_polls++) {
        g_assert_cmpuint(n_polls, <, MAX_POLLS);
        g_usleep(POLL_US);
    }
}

guint
tb_test_room_count_recorders(TbTestRoom *room)
{
    g_autoptr(TbTestRun) run =
        tb_test_run((const char *[]){"pactl", "list", "short", "source-outputs", NULL});
    guint n_lines = 0;

    for (const char *next = run->output; *next != '\0'; next++)
        n_lines += *next == '\n';
    return n_lines;
}

TbAudio *
tb_test_room_heard(TbTestRoom *room)
{
    g_autoptr(GBytes) pcm = tb_test_read(room->capture_path);

    return tb_audio_new_from_pcm16(HEARD_RATE_HZ, g_bytes_get_data(pcm, NULL),
                                   g_bytes_get_size(pcm) / sizeof(gint16));
}

static double
dot(const float *a, const float *b)
{
    double sum = 0;

    for (guint i = 0; i < PIECE_SAMPLES; i++)
        sum += (double)a[i] * b[i];
    return sum;
}

double
tb_test_likeness(const TbAudio *heard, const TbAudio *wanted)
{
    g_autoptr(TbAudio) pattern = tb_audio_resample(wanted, heard->rate_hz);
    double loud_energy = pow(tb_audio_peak(pattern) / 20, 2) * PIECE_SAMPLES;
    double sum = 0;
    guint n_pieces = 0;

    for (gsize start = 0; start + PIECE_SAMPLES <= pattern->n_samples; start += PIECE_SAMPLES) {
        const float *piece = pattern->samples + start;
        double energy = dot(piece, piece);
        double best = 0;

        if (energy <= loud_energy)
            continue;
        for (gsize delay = 0; delay + PIECE_SAMPLES <= heard->n_samples; delay++) {
            const float *other = heard->samples + delay;

            if (other[PIECE_SAMPLES / 2] != 0)
                best = fmax(best, dot(piece, other) / sqrt(energy * dot(other, other)));
        }
        sum += best;
        n_pieces++;
    }
    return n_pieces > 0 ? sum / n_pieces : 0;
}
