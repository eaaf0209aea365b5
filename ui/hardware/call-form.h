/* The registers for an INT 4Dh call, which a list of the functions fills in for the current entry.
 *
 * Signal: "activated", when the user asks for the call. */
#pragma once

#include "core/hardware/pcjr/machine.h"
#include "core/vocabulary/entry.h"

#include <gtk/gtk.h>

#define TB_TYPE_CALL_FORM (tb_call_form_get_type())
G_DECLARE_FINAL_TYPE(TbCallForm, tb_call_form, TB, CALL_FORM, GtkBox)

/* `entry` may be NULL, and `index` TB_NO_ADDRESS. */
void tb_call_form_set_entry(TbCallForm *self, const TbEntry *entry, gint64 index);

/* Chooses the call that speaks the entry. */
void tb_call_form_choose_speaking(TbCallForm *self);

/* Sets up the registers, the buffer and the microphone, which hears `sound` if that is not NULL.
 * Returns FALSE, with the field marked, when one is not a number. */
gboolean tb_call_form_begin(TbCallForm *self, TbPcjr *machine, const TbAudio *sound);
