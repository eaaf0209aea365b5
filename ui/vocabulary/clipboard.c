#include "ui/vocabulary/clipboard.h"

#include "core/formats/save.h"
#include "ui/vocabulary/adding.h"

#include <glib/gi18n.h>

#define TEXT_FORMAT "talkie"
#define MAX_TEXT_SPEECH_BYTES 262144 /* more would hold up the window, and suit no sketch */

static GBytes *
write_as_text(const TbVocabulary *entries)
{
    if (tb_vocabulary_count_bytes(entries) > MAX_TEXT_SPEECH_BYTES)
        return NULL;
    return tb_save_bytes(entries, NULL, &(TbWriteOptions){.format = TEXT_FORMAT}, NULL);
}

void
tb_clipboard_copy_entries(GtkWidget *widget, const TbVocabulary *entries)
{
    g_autoptr(GBytes) bytes = write_as_text(entries);
    GdkContentProvider *forms[2] = {gdk_content_provider_new_typed(TB_TYPE_VOCABULARY, entries)};

    if (bytes != NULL) {
        g_autofree char *text = g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));

        forms[1] = gdk_content_provider_new_typed(G_TYPE_STRING, text);
    }

    g_autoptr(GdkContentProvider) content =
        gdk_content_provider_new_union(forms, bytes != NULL ? 2 : 1);
    gdk_clipboard_set_content(gtk_widget_get_clipboard(widget), content);
}

static void
on_value_read(GObject *clipboard, GAsyncResult *result, gpointer data)
{
    g_autoptr(TbWorkbench) workbench = data;
    const GValue *value = gdk_clipboard_read_value_finish(GDK_CLIPBOARD(clipboard), result, NULL);

    if (value == NULL) {
        tb_workbench_tell(workbench, _("The clipboard holds no words, files or text"));
    } else if (G_VALUE_HOLDS(value, TB_TYPE_VOCABULARY)) {
        tb_add_vocabulary(workbench, g_value_get_boxed(value), _("Paste"));
    } else if (G_VALUE_HOLDS(value, GDK_TYPE_FILE_LIST)) {
        g_auto(GStrv) paths = tb_paths_of_file_list(g_value_get_boxed(value));

        tb_add_files(workbench, (const char *const *)paths);
    } else {
        tb_add_pasted_text(workbench, g_value_get_string(value));
    }
}

void
tb_clipboard_paste_entries(GtkWidget *widget, TbWorkbench *workbench)
{
    GdkClipboard *clipboard = gtk_widget_get_clipboard(widget);
    GdkContentFormats *offered = gdk_clipboard_get_formats(clipboard);
    GType type = G_TYPE_STRING;

    if (gdk_content_formats_contain_gtype(offered, TB_TYPE_VOCABULARY))
        type = TB_TYPE_VOCABULARY;
    else if (gdk_content_formats_contain_gtype(offered, GDK_TYPE_FILE_LIST))
        type = GDK_TYPE_FILE_LIST;
    gdk_clipboard_read_value_async(clipboard, type, G_PRIORITY_DEFAULT, NULL, on_value_read,
                                   g_object_ref(workbench));
}
