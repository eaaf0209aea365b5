#include "core/audio/sound-file.h"

#include "core/base/error.h"
#include "core/base/file.h"
#include "core/base/limits.h"
#include "core/base/memory.h"

#include <glib/gi18n.h>
#include <sndfile.h>

#define BLOCK_SAMPLES 16384
#define CANCELLED_SHARE 0.1 /* of the energy of one channel, left in the sum of all */
#define HEADER_BYTES 128
#define PCM24_SCALE 8388608.0F
#define MAX_RATE_HZ 655350 /* FLAC's limit */

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SNDFILE, sf_close)

typedef struct {
    const guint8 *data;
    sf_count_t n_bytes;
    sf_count_t position;
    GByteArray *output; /* NULL when reading */
} MemoryFile;

static sf_count_t
memory_length(void *file)
{
    return ((MemoryFile *)file)->n_bytes;
}

static sf_count_t
memory_tell(void *file)
{
    return ((MemoryFile *)file)->position;
}

static sf_count_t
memory_seek(sf_count_t offset, int whence, void *data)
{
    MemoryFile *file = data;
    sf_count_t origin = whence == SEEK_CUR ? file->position : 0;
    sf_count_t position;

    if (whence == SEEK_END)
        origin = file->n_bytes;
    if (__builtin_add_overflow(origin, offset, &position) || position < 0)
        return -1;
    file->position = position;
    return position;
}

static sf_count_t
memory_read(void *buffer, sf_count_t n_bytes, void *data)
{
    MemoryFile *file = data;

    n_bytes = MIN(n_bytes, file->n_bytes - file->position);
    if (n_bytes <= 0)
        return 0;
    memcpy(buffer, file->data + file->position, n_bytes);
    file->position += n_bytes;
    return n_bytes;
}

static sf_count_t
memory_write(const void *buffer, sf_count_t n_bytes, void *data)
{
    MemoryFile *file = data;

    file->n_bytes = MAX(file->n_bytes, file->position + n_bytes);
    g_byte_array_set_size(file->output, file->n_bytes);
    file->data = file->output->data;
    memcpy(file->output->data + file->position, buffer, n_bytes);
    file->position += n_bytes;
    return n_bytes;
}

static SNDFILE *
open_memory(MemoryFile *file, int mode, SF_INFO *info, GError **error)
{
    static SF_VIRTUAL_IO io = {memory_length, memory_seek, memory_read, memory_write, memory_tell};
    static GMutex lock; /* libsndfile keeps the reason for a failed open in a global */

    g_mutex_lock(&lock);
    SNDFILE *sound = sf_open_virtual(&io, mode, info, file);
    if (sound == NULL)
        g_set_error(error, TB_ERROR, TB_ERROR_UNRECOGNISED, _("Not a usable sound file: %s"),
                    sf_strerror(NULL));
    g_mutex_unlock(&lock);
    return sound;
}

static MemoryFile
memory_file_for(GBytes *bytes)
{
    return (MemoryFile){g_bytes_get_data(bytes, NULL), (sf_count_t)g_bytes_get_size(bytes)};
}

gboolean
tb_sound_file_probe(GBytes *file)
{
    MemoryFile memory = memory_file_for(file);
    SF_INFO info = {0};
    g_autoptr(SNDFILE) sound = open_memory(&memory, SFM_READ, &info, NULL);

    return sound != NULL;
}

static gsize
count_max_samples(int rate_hz)
{
    return MIN(TB_MAX_AUDIO_SAMPLES, (gsize)rate_hz * TB_MAX_AUDIO_SECONDS);
}

static gboolean
check_length(sf_count_t n_samples, int rate_hz, GError **error)
{
    gsize max_samples = count_max_samples(rate_hz);

    if ((gsize)n_samples <= max_samples)
        return TRUE;
    g_set_error(error, TB_ERROR, TB_ERROR_OVER_LIMIT,
                _("The sound is longer than the limit of %u minutes"),
                (guint)(max_samples / rate_hz / 60));
    return FALSE;
}

/* A FLAC file need not give its length, but it can be asked for the first sample past the limit. */
static gboolean
check_header(GBytes *file, GError **error)
{
    MemoryFile memory = memory_file_for(file);
    SF_INFO info = {0};
    g_autoptr(SNDFILE) sound = open_memory(&memory, SFM_READ, &info, NULL);

    if (sound == NULL)
        return TRUE;
    if (info.samplerate > MAX_RATE_HZ) {
        g_set_error(error, TB_ERROR, TB_ERROR_OVER_LIMIT,
                    _("The sample rate of %d Hz is above the limit of %d Hz"), info.samplerate,
                    MAX_RATE_HZ);
        return FALSE;
    }
    if (info.frames != SF_COUNT_MAX)
        return check_length(info.frames, info.samplerate, error);

    sf_count_t past_limit = (sf_count_t)count_max_samples(info.samplerate) + 1;
    return (info.format & SF_FORMAT_TYPEMASK) != SF_FORMAT_FLAC ||
           sf_seek(sound, past_limit, SEEK_SET) != past_limit ||
           check_length(past_limit, info.samplerate, error);
}

GBytes *
tb_sound_file_read(const char *path, gsize max_bytes, GError **error)
{
    g_autoptr(GMappedFile) mapped =
        g_file_test(path, G_FILE_TEST_IS_REGULAR) ? g_mapped_file_new(path, FALSE, NULL) : NULL;
    g_autoptr(GBytes) file = mapped != NULL ? g_mapped_file_get_bytes(mapped) : NULL;

    if (file == NULL || g_bytes_get_size(file) <= TB_MAX_STREAM_BYTES || check_header(file, error))
        return tb_file_read(path, max_bytes, error);

    g_autofree char *name = g_filename_display_name(path);
    g_prefix_error(error, "%s: ", name);
    return NULL;
}

typedef struct {
    gboolean takes_first_only;
    double first_energy; /* of the first channel, and of the sum of all, when there are several */
    double sum_energy;
} Mix;

static void
mix_channels(Mix *mix, const float *frames, gsize n_frames, int n_channels, float *mono)
{
    int n_mixed = mix->takes_first_only ? 1 : n_channels;

    for (gsize i = 0; i < n_frames; i++) {
        const float *frame = frames + i * n_channels;
        float sum = 0;

        for (int channel = 0; channel < n_mixed; channel++)
            sum += frame[channel];
        mono[i] = isfinite(sum) ? sum / n_mixed : 0;
        if (n_mixed > 1 && isfinite(sum)) {
            mix->first_energy += (double)frame[0] * frame[0];
            mix->sum_energy += (double)sum * sum;
        }
    }
}

/* Floating-point files may exceed full scale; they are turned down, not clipped. */
static void
round_to_24_bits(TbAudio *audio)
{
    float peak = tb_audio_peak(audio);
    float scale = PCM24_SCALE / MAX(peak, 1.0F);

    for (gsize i = 0; i < audio->n_samples; i++) {
        float steps = rintf(audio->samples[i] * scale);

        audio->samples[i] = MIN(steps, PCM24_SCALE - 1) / PCM24_SCALE;
    }
}

static TbAudio *
decode(GBytes *file, Mix *mix, GError **error)
{
    MemoryFile memory = memory_file_for(file);
    SF_INFO info = {0};
    g_autoptr(SNDFILE) sound = open_memory(&memory, SFM_READ, &info, error);

    if (sound == NULL || !check_header(file, error))
        return NULL;

    /* The header's length may be missing or false, so the buffer grows with the data. */
    gsize n_likely = MIN(info.frames, memory.n_bytes) + 1;
    g_autoptr(GArray) mono = g_array_sized_new(FALSE, FALSE, sizeof(float), n_likely);
    tb_memory_prefer_large_pages(mono->data, n_likely * sizeof(float));

    g_autofree float *block = g_new(float, BLOCK_SAMPLES);
    sf_count_t n_read;
    while ((n_read = sf_readf_float(sound, block, BLOCK_SAMPLES / info.channels)) > 0) {
        guint start = mono->len;

        if (!check_length(start + n_read, info.samplerate, error))
            return NULL;
        g_array_set_size(mono, start + n_read);
        mix_channels(mix, block, n_read, info.channels, &g_array_index(mono, float, start));
    }

    gsize n_samples;
    float *samples = g_array_steal(mono, &n_samples);
    TbAudio *audio = tb_audio_new_take(info.samplerate, samples, n_samples);
    round_to_24_bits(audio);
    return audio;
}

TbAudio *
tb_sound_file_decode(GBytes *file, GError **error)
{
    Mix mix = {0};
    TbAudio *audio = decode(file, &mix, error);

    /* A balanced microphone on a stereo input gives channels of opposite polarity. */
    if (audio != NULL && mix.sum_energy < CANCELLED_SHARE * mix.first_energy) {
        tb_audio_unref(audio);
        audio = decode(file, &(Mix){.takes_first_only = TRUE}, error);
    }
    return audio;
}

TbAudio *
tb_sound_file_load(const char *path, GError **error)
{
    g_autoptr(GBytes) file = tb_sound_file_read(path, TB_MAX_FILE_BYTES, error);

    if (file == NULL)
        return NULL;

    TbAudio *audio = tb_sound_file_decode(file, error);
    if (audio == NULL) {
        g_autofree char *name = g_filename_display_name(path);
        g_prefix_error(error, "%s: ", name);
    }
    return audio;
}

GBytes *
tb_sound_file_encode(const TbAudio *audio, TbSoundFileType type, GError **error)
{
    gboolean is_wav = type == TB_SOUND_WAV16;
    gsize n_likely_bytes = HEADER_BYTES + audio->n_samples * sizeof(gint16);
    g_autoptr(GByteArray) output = g_byte_array_sized_new(n_likely_bytes);
    MemoryFile memory = {.output = output};
    SF_INFO info = {
        .samplerate = (int)lround(audio->rate_hz),
        .channels = 1,
        .format = is_wav ? SF_FORMAT_WAV | SF_FORMAT_PCM_16 : SF_FORMAT_FLAC | SF_FORMAT_PCM_24,
    };
    SNDFILE *sound = open_memory(&memory, SFM_WRITE, &info, error);

    if (sound == NULL)
        return NULL;
    tb_memory_prefer_large_pages(output->data, n_likely_bytes);
    sf_command(sound, SFC_UPDATE_HEADER_NOW, NULL, 0); /* an empty FLAC file needs one too */

    /* libsndfile's own conversion scales by 32767, which would change the chip's samples. */
    float scale = is_wav ? TB_PCM16_SCALE : PCM24_SCALE;
    int to_int32 = is_wav ? 1 << 16 : 1 << 8;
    g_autofree int *block = g_new(int, BLOCK_SAMPLES);
    for (gsize start = 0; start < audio->n_samples; start += BLOCK_SAMPLES) {
        gsize n_samples = MIN(BLOCK_SAMPLES, audio->n_samples - start);

        for (gsize i = 0; i < n_samples; i++) {
            float steps = audio->samples[start + i] * scale;

            block[i] = (int)lrintf(CLAMP(steps, -scale, scale - 1)) * to_int32;
        }
        sf_write_int(sound, block, (sf_count_t)n_samples);
    }
    sf_close(sound);
    return g_byte_array_free_to_bytes(g_steal_pointer(&output));
}
