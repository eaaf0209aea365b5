#pragma once

/* Takes the user's locale and binds the message catalogues. Each program calls it first. */
void tb_i18n_init(void);
