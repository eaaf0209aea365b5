/* A heading over sentences, each with an icon for how it bears on the image. Hidden when empty. */
#pragma once

#include <adwaita.h>

typedef enum {
    TB_FINDING_GOOD,
    TB_FINDING_WARNING,
    TB_FINDING_PROBLEM,
} TbFinding;

#define TB_TYPE_FINDING_LIST (tb_finding_list_get_type())
G_DECLARE_FINAL_TYPE(TbFindingList, tb_finding_list, TB, FINDING_LIST, GtkBox)

/* Empties the list. */
void tb_finding_list_start(TbFindingList *self, const char *heading);

/* Past a screenful or so, only an ellipsis is added. */
void tb_finding_list_add(TbFindingList *self, TbFinding finding, const char *text);
void tb_finding_list_add_all(TbFindingList *self, TbFinding finding, const GPtrArray *texts);
