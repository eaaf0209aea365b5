#include "ui/record/prompter.h"

#include "core/vocabulary/take/split.h"
#include "ui/common/workbench.h"

#include <glib/gi18n.h>

#define LISTENING_S 10.0

struct _TbPrompter {
    AdwBin parent_instance;

    GtkLabel *word;
    GtkLabel *place;

    char **words;
    guint n_words;
    guint position;
    guint n_spoken; /* in the take in progress */
    double spoken_until_s;
};

G_DEFINE_FINAL_TYPE(TbPrompter, tb_prompter, ADW_TYPE_BIN)

static guint changed_signal;

static void
show_word(TbPrompter *self)
{
    guint shown = self->position + self->n_spoken;
    g_autofree char *place = NULL;

    if (shown + 1 < self->n_words)
        place = g_strdup_printf(_("%u of %u. Next: %s"), shown + 1, self->n_words,
                                self->words[shown + 1]);
    else
        place = g_strdup_printf(_("%u of %u"), self->n_words, self->n_words);
    gtk_label_set_text(self->word,
                       shown < self->n_words ? self->words[shown] : _("End of the list"));
    gtk_label_set_text(self->place, place);
    gtk_widget_set_visible(GTK_WIDGET(self), self->words != NULL);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "prompter.previous", self->position > 0);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "prompter.next", shown < self->n_words);
}

void
tb_prompter_set_words(TbPrompter *self, char **words)
{
    g_strfreev(self->words);
    self->words = words;
    self->n_words = words != NULL ? g_strv_length(words) : 0;
    self->position = 0;
    tb_prompter_advance(self, 0);
}

const char *const *
tb_prompter_get_words_left(TbPrompter *self)
{
    return self->position < self->n_words ? (const char *const *)self->words + self->position
                                          : NULL;
}

void
tb_prompter_advance(TbPrompter *self, int n_words)
{
    self->position = CLAMP((int)self->position + n_words, 0, (int)self->n_words);
    show_word(self);
    g_signal_emit(self, changed_signal, 0);
}

void
tb_prompter_follow(TbPrompter *self, TbRecorder *recorder, double min_pause_s)
{
    if (recorder == NULL) {
        self->n_spoken = 0;
        self->spoken_until_s = 0;
        show_word(self);
    } else if (self->words != NULL) {
        double start_s = MAX(tb_recorder_seconds(recorder) - LISTENING_S, 0);
        g_autoptr(TbAudio) recent = tb_recorder_slice(recorder, start_s, INFINITY);
        g_autoptr(GArray) pieces =
            tb_split_find_pieces(recent, &(TbTrim){0}, &(TbSplit){TRUE, min_pause_s});

        for (guint i = 0; i < pieces->len; i++) {
            TbSpan piece = g_array_index(pieces, TbSpan, i);

            if (start_s + piece.start_s >= self->spoken_until_s &&
                piece.end_s + min_pause_s <= tb_audio_seconds(recent)) {
                self->spoken_until_s = start_s + piece.end_s;
                self->n_spoken++;
                show_word(self);
            }
        }
    }
}

static void
go_back(GtkWidget *widget, const char *action, GVariant *parameter)
{
    tb_prompter_advance(TB_PROMPTER(widget), -1);
}

static void
go_on(GtkWidget *widget, const char *action, GVariant *parameter)
{
    tb_prompter_advance(TB_PROMPTER(widget), 1);
}

static void
close_list(GtkWidget *widget, const char *action, GVariant *parameter)
{
    tb_prompter_set_words(TB_PROMPTER(widget), NULL);
}

static void
tb_prompter_dispose(GObject *object)
{
    TbPrompter *self = TB_PROMPTER(object);

    gtk_widget_dispose_template(GTK_WIDGET(self), TB_TYPE_PROMPTER);
    g_clear_pointer(&self->words, g_strfreev);
    G_OBJECT_CLASS(tb_prompter_parent_class)->dispose(object);
}

static void
tb_prompter_class_init(TbPrompterClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = tb_prompter_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, TB_RESOURCES "/record/prompter.ui");
    gtk_widget_class_bind_template_child(widget_class, TbPrompter, word);
    gtk_widget_class_bind_template_child(widget_class, TbPrompter, place);
    gtk_widget_class_install_action(widget_class, "prompter.previous", NULL, go_back);
    gtk_widget_class_install_action(widget_class, "prompter.next", NULL, go_on);
    gtk_widget_class_install_action(widget_class, "prompter.close", NULL, close_list);
    changed_signal = g_signal_new("changed", TB_TYPE_PROMPTER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void
tb_prompter_init(TbPrompter *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    show_word(self);
}
