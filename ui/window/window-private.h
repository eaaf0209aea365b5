#pragma once

#include "core/formats/format.h"
#include "ui/record/record-page.h"
#include "ui/vocabulary/list.h"
#include "ui/window/recovery.h"
#include "ui/window/window.h"

struct _TbWindow {
    AdwApplicationWindow parent_instance;

    TbWorkbench *workbench;
    TbVocabularyList *list;
    TbRecordPage *record_page; /* NULL until it is first shown */
    AdwToast *toast;

    GStrv opened_paths; /* what "Read Again" reads */
    char *project_path; /* NULL until the vocabulary is a project on disk */
    char *project_stamp;
    GFileMonitor *project_monitor;
    gboolean is_saving;
    gboolean close_after_save;
    gboolean may_close;

    const TbFormat *export_format;
    TbVocabulary *export_entries;
    TbBitOrder export_bit_order;

    TbRecovery *recovery;
    TbRecovery *offered_recovery;
    guint autosave_source;
    gboolean work_changed, take_changed;
    gboolean take_may_grow;
    gsize stored_take_samples;
    guint take_ticks_to_skip;
    gboolean autosave_failure_told;

    AdwToastOverlay *toasts;
    AdwViewStack *pages;
    AdwBin *list_slot, *task_slot, *sentence_slot, *inspect_slot, *encoder_slot;
    GtkPaned *paned;
    GtkLabel *title_label, *summary_label, *capacity_label, *notice_label;
    GtkWidget *capacity_bar, *encoder_side, *play_button, *source_button;
    GtkInfoBar *notice;
    GtkButton *notice_button;
    GMenu *recent_menu;
};

/* window.c */
const char *tb_window_get_vocabulary_title(TbWindow *self);
void tb_window_update_title(TbWindow *self);

/* A message that stays until it is closed, with a button for `action` unless that is NULL. */
void tb_window_show_notice(TbWindow *self, const char *text, const char *button_label,
                           const char *action);

/* window-pages.c */
void tb_window_init_pages(TbWindow *self);
void tb_window_show_capture(TbWindow *self, const char *path);

/* window-actions.c */
void tb_window_install_actions(GtkWidgetClass *widget_class);
void tb_window_init_actions(TbWindow *self);

/* window-open.c */
void tb_window_init_dropping(TbWindow *self);
void tb_window_reload(TbWindow *self);
void tb_window_ask_how_to_read(TbWindow *self);

/* This window, or a new one when this one has unsaved work. */
TbWindow *tb_window_for_other_work(TbWindow *self);

/* window-save.c */
void tb_window_set_project(TbWindow *self, const char *path, const char *stamp);
void tb_window_save(TbWindow *self);
void tb_window_save_as(TbWindow *self);
gboolean tb_window_has_unsaved_work(TbWindow *self);
gboolean tb_window_close_request(GtkWindow *window);

/* window-export.c */
void tb_window_export_word(TbWindow *self);
void tb_window_export_all_words(TbWindow *self);
void tb_window_ask_what_to_export(TbWindow *self);

/* window-autosave.c */
void tb_window_note_work_changed(TbWindow *self);
void tb_window_note_take_changed(TbWindow *self);
TbAudio *tb_window_ref_unkept_take(TbWindow *self);
