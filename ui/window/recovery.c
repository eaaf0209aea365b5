#include "ui/window/recovery.h"

#include "core/audio/sound-file.h"
#include "core/base/file.h"
#include "core/formats/open.h"
#include "core/formats/save.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>

#define WORK_FILE "work" TB_PROJECT_SUFFIX
#define TAKE_FILE "take.flac"

struct TbRecovery {
    char *folder;
    int lock_fd;
    GThreadPool *writer;
    GCancellable *cancellable;

    GMutex lock; /* guards the rest; a newer state replaces one that is still waiting */
    gboolean work_waits, take_waits;
    TbVocabulary *work;
    TbAudio *take;
    GError *error;
};

static char *
root_folder(void)
{
    return g_build_filename(g_get_user_state_dir(), "talkbench", "recovery", NULL);
}

static gboolean
lock_folder(TbRecovery *self)
{
    self->lock_fd = g_open(self->folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC, 0);
    return self->lock_fd >= 0 && flock(self->lock_fd, LOCK_EX | LOCK_NB) == 0;
}

/* If this fails, so does the write that follows, and that names the cause. */
static void
ensure_folder(TbRecovery *self)
{
    if (self->lock_fd < 0 && g_mkdir_with_parents(self->folder, 0700) == 0)
        lock_folder(self);
}

static void
write_work(TbRecovery *self, const TbVocabulary *work, GError **error)
{
    g_autofree char *path = g_build_filename(self->folder, WORK_FILE, NULL);
    TbJob job = {.cancellable = self->cancellable};

    if (work == NULL) {
        g_unlink(path);
        return;
    }
    ensure_folder(self);
    tb_save(work, path, &(TbWriteOptions){.format = TB_PROJECT_FORMAT, .job = &job}, error);
}

static void
write_take(TbRecovery *self, const TbAudio *take, GError **error)
{
    g_autofree char *path = g_build_filename(self->folder, TAKE_FILE, NULL);

    if (take == NULL) {
        g_unlink(path);
        return;
    }
    ensure_folder(self);

    g_autoptr(GBytes) flac = tb_sound_file_encode(take, TB_SOUND_FLAC24, error);
    if (flac != NULL)
        tb_file_write(path, flac, error);
}

static void
write_waiting(gpointer data, gpointer unused)
{
    TbRecovery *self = data;
    GError *error = NULL;

    g_mutex_lock(&self->lock);
    gboolean work_waits = self->work_waits;
    gboolean take_waits = self->take_waits;
    g_autoptr(TbVocabulary) work = g_steal_pointer(&self->work);
    g_autoptr(TbAudio) take = g_steal_pointer(&self->take);
    self->work_waits = self->take_waits = FALSE;
    g_mutex_unlock(&self->lock);

    /* The work first: a take that was just kept must be in it before its own copy goes. */
    if (work_waits)
        write_work(self, work, &error);
    if (take_waits && error == NULL)
        write_take(self, take, &error);

    g_mutex_lock(&self->lock);
    g_clear_error(&self->error);
    self->error = error;
    g_mutex_unlock(&self->lock);
}

static TbRecovery *
recovery_new(const char *name)
{
    g_autofree char *root = root_folder();
    TbRecovery *self = g_new0(TbRecovery, 1);

    self->folder = g_build_filename(root, name, NULL);
    self->lock_fd = -1;
    self->writer = g_thread_pool_new(write_waiting, NULL, 1, FALSE, NULL);
    self->cancellable = g_cancellable_new();
    g_mutex_init(&self->lock);
    return self;
}

TbRecovery *
tb_recovery_new(void)
{
    g_autofree char *name = g_uuid_string_random();

    return recovery_new(name);
}

static gboolean
holds_file(const TbRecovery *self, const char *name)
{
    g_autofree char *path = g_build_filename(self->folder, name, NULL);

    return g_file_test(path, G_FILE_TEST_EXISTS);
}

TbRecovery *
tb_recovery_claim_abandoned(void)
{
    g_autofree char *root = root_folder();
    g_autoptr(GDir) folders = g_dir_open(root, 0, NULL);
    const char *name;

    while (folders != NULL && (name = g_dir_read_name(folders)) != NULL) {
        TbRecovery *recovery = recovery_new(name);

        if (!lock_folder(recovery))
            tb_recovery_free(recovery);
        else if (holds_file(recovery, WORK_FILE) || holds_file(recovery, TAKE_FILE))
            return recovery;
        else
            tb_recovery_discard(recovery);
    }
    return NULL;
}

static void
finish_writing(TbRecovery *self)
{
    if (self->writer != NULL)
        g_thread_pool_free(g_steal_pointer(&self->writer), FALSE, TRUE);
}

void
tb_recovery_free(TbRecovery *recovery)
{
    finish_writing(recovery);
    if (recovery->lock_fd >= 0)
        close(recovery->lock_fd);
    g_object_unref(recovery->cancellable);
    g_clear_error(&recovery->error);
    g_mutex_clear(&recovery->lock);
    g_free(recovery->folder);
    g_free(recovery);
}

void
tb_recovery_discard(TbRecovery *recovery)
{
    g_cancellable_cancel(recovery->cancellable);
    finish_writing(recovery);

    /* A crash may have left a half-written temporary file too. */
    g_autoptr(GDir) files = g_dir_open(recovery->folder, 0, NULL);
    const char *name;
    while (files != NULL && (name = g_dir_read_name(files)) != NULL) {
        g_autofree char *path = g_build_filename(recovery->folder, name, NULL);

        g_unlink(path);
    }
    g_rmdir(recovery->folder);
    tb_recovery_free(recovery);
}

void
tb_recovery_store_work(TbRecovery *recovery, const TbVocabulary *work)
{
    g_mutex_lock(&recovery->lock);
    g_clear_pointer(&recovery->work, tb_vocabulary_unref);
    recovery->work = work != NULL ? tb_vocabulary_ref(work) : NULL;
    recovery->work_waits = TRUE;
    g_mutex_unlock(&recovery->lock);
    g_thread_pool_push(recovery->writer, recovery, NULL);
}

void
tb_recovery_store_take(TbRecovery *recovery, const TbAudio *take)
{
    g_mutex_lock(&recovery->lock);
    g_clear_pointer(&recovery->take, tb_audio_unref);
    recovery->take = take != NULL ? tb_audio_ref(take) : NULL;
    recovery->take_waits = TRUE;
    g_mutex_unlock(&recovery->lock);
    g_thread_pool_push(recovery->writer, recovery, NULL);
}

GError *
tb_recovery_take_error(TbRecovery *recovery)
{
    g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&recovery->lock);

    return g_steal_pointer(&recovery->error);
}

gboolean
tb_recovery_load(const TbRecovery *recovery, TbVocabulary **work, TbAudio **take, GError **error)
{
    g_autofree char *work_path = g_build_filename(recovery->folder, WORK_FILE, NULL);
    g_autofree char *take_path = g_build_filename(recovery->folder, TAKE_FILE, NULL);

    if (holds_file(recovery, WORK_FILE)) {
        *work = tb_open((const char *[]){work_path, NULL}, &(TbReadOptions){0}, error);
        if (*work == NULL)
            return FALSE;
    }
    if (holds_file(recovery, TAKE_FILE)) {
        *take = tb_sound_file_load(take_path, error);
        return *take != NULL;
    }
    return TRUE;
}
