#pragma once

#include "ui/record/audition-bar.h"
#include "ui/record/input-bar.h"
#include "ui/record/prompter.h"
#include "ui/record/record-page.h"

struct _TbRecordPage {
    AdwBin parent_instance;

    GtkButton *record_button;
    AdwButtonContent *record_content;
    TbInputBar *input;
    TbPrompter *prompter;
    GtkStack *stack;
    TbTakeView *view;
    GtkWidget *panel;
    TbAuditionBar *audition;
    GtkLabel *status;
    GtkEntry *name_entry;
    GtkButton *keep_button;

    TbWorkbench *workbench;
    TbTake *take;
    gboolean take_is_a_file; /* so that nothing is lost with it */
    TbAudio *replaced_take;  /* the last one that was discarded or recorded over */
    guint n_keepings;        /* under way */
    guint n_takes_kept;
    TbChipId vocabulary_chip;
};

/* Shows `sound`, or no take when that is NULL, and remembers an unkept take that it replaces. */
void tb_record_page_replace_take(TbRecordPage *self, const TbAudio *sound, gboolean is_a_file);

/* Valid until the name or the word list changes. */
TbNaming tb_record_page_get_naming(TbRecordPage *self);
void tb_record_page_update(TbRecordPage *self);

/* record-actions.c */
void tb_record_page_install_actions(GtkWidgetClass *widget_class);
