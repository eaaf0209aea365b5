#include "ui/vocabulary/adding.h"

#include "core/formats/open.h"
#include "core/vocabulary/arrange.h"
#include "core/vocabulary/words/voice.h"
#include "ui/common/dialogs.h"
#include "ui/common/tasks.h"

#include <glib/gi18n.h>

typedef struct {
    TbCoding coding;
    GStrv paths;
    char *text;
    char *voice;
    TbVocabulary *words;
} Addition;

GStrv
tb_paths_of_file_list(GdkFileList *files)
{
    g_autoptr(GSList) list = gdk_file_list_get_files(files);
    GStrv paths = g_new0(char *, g_slist_length(list) + 1);
    guint n_paths = 0;

    for (GSList *link = list; link != NULL; link = link->next)
        paths[n_paths++] = tb_path_of_file(link->data);
    return paths;
}

void
tb_add_vocabulary(TbWorkbench *workbench, const TbVocabulary *words, const char *label)
{
    TbDocument *document = tb_workbench_get_document(workbench);
    const TbEntry *current = tb_workbench_get_entry(workbench);
    g_autoptr(TbVocabulary) edited = tb_document_edit(document);
    g_autoptr(GError) error = NULL;
    guint n_words = tb_vocabulary_count(words);
    guint first = tb_vocabulary_count(edited);

    if (n_words == 0)
        return;
    if (!tb_vocabulary_check_count(first + n_words, &error)) {
        tb_workbench_show_error(workbench, _("Could Not Add the Words"), error);
        return;
    }
    if (n_words == 1 && current != NULL && tb_entry_is_empty(current)) {
        first = tb_workbench_get_position(workbench);
        g_ptr_array_remove_index(edited->entries, first);
    }
    tb_vocabulary_paste(edited, words, first);
    tb_document_commit(document, edited, label, 0);

    g_autoptr(GtkBitset) added = gtk_bitset_new_range(first, n_words);
    tb_workbench_set_selection(workbench, added, first);
    for (guint i = 0; i < words->remarks->len; i++)
        tb_workbench_tell(workbench, "%s", (const char *)words->remarks->pdata[i]);
}

static void
on_words_ready(gpointer workbench, gpointer data, const GError *error)
{
    Addition *addition = data;

    if (error != NULL) {
        tb_workbench_show_error(workbench, _("Could Not Add the Words"), error);
        return;
    }
    tb_add_vocabulary(workbench, addition->words, _("Add Words"));
    if (tb_vocabulary_count(addition->words) == 1)
        tb_workbench_play(workbench);
}

static void
free_addition(gpointer data)
{
    Addition *addition = data;

    g_strfreev(addition->paths);
    g_free(addition->text);
    g_free(addition->voice);
    g_clear_pointer(&addition->words, tb_vocabulary_unref);
    g_free(addition);
}

static void
start_addition(TbWorkbench *workbench, gboolean (*work)(gpointer, const TbJob *, GError **),
               Addition addition)
{
    TbTaskClass task = {work, on_words_ready, free_addition};

    addition.coding = tb_workbench_get_new_coding(workbench);
    tb_task_run(workbench, _("Adding words…"), &task, workbench,
                g_memdup2(&addition, sizeof addition));
}

static gboolean
read_files(gpointer data, const TbJob *job, GError **error)
{
    Addition *addition = data;
    TbReadOptions options = {.job = job, .sound_coding = &addition->coding};

    addition->words = tb_open((const char *const *)addition->paths, &options, error);
    return addition->words != NULL;
}

void
tb_add_files(TbWorkbench *workbench, const char *const *paths)
{
    start_addition(workbench, read_files, (Addition){.paths = g_strdupv((char **)paths)});
}

static gboolean
read_text(gpointer data, const TbJob *job, GError **error)
{
    Addition *addition = data;
    g_autoptr(GBytes) bytes = g_bytes_new(addition->text, strlen(addition->text));

    addition->words = tb_open_bytes(NULL, bytes, &(TbReadOptions){.job = job}, error);
    return addition->words != NULL;
}

void
tb_add_pasted_text(TbWorkbench *workbench, const char *text)
{
    start_addition(workbench, read_text, (Addition){.text = g_strdup(text)});
}

static gboolean
speak_text(gpointer data, const TbJob *job, GError **error)
{
    Addition *addition = data;
    TbEntry *entry = tb_entry_new_from_text(addition->text, addition->text, addition->voice,
                                            &addition->coding, job, error);

    if (entry == NULL)
        return FALSE;
    addition->words = tb_vocabulary_new(NULL);
    tb_vocabulary_append(addition->words, entry);
    return TRUE;
}

void
tb_add_spoken_text(TbWorkbench *workbench, const char *text, const char *voice)
{
    start_addition(workbench, speak_text,
                   (Addition){.text = g_strdup(text), .voice = g_strdup(voice)});
}
