#include "core/cvsd/options.h"

#include <glib/gi18n.h>

/* IBM's values are unknown, so these pass the telephone band. */
const TbCvsdOptions tb_cvsd_default_options = {
    .automatic_level = TRUE,
    .coupling_hz = 300,
    .input_low_pass_hz = 3400,
};

#define FIELD(name) offsetof(TbCvsdOptions, name)

const TbSetting tb_cvsd_option_settings[] = {
    {"auto-level", TB_SETTING_FLAG, FIELD(automatic_level), N_("Automatic level"),
     N_("Sets the level at which the codec follows the speech best")},
    {"preamp-gain", TB_SETTING_NUMBER, FIELD(preamp_gain_db), N_("Preamplifier gain (dB)"),
     N_("Gain of the microphone preamplifier, on top of the automatic level"), -40, 40, 0.5},
    {"saturation", TB_SETTING_NUMBER, FIELD(saturation_db), N_("Saturation (dB)"),
     N_("The level that the preamplifier cannot exceed, relative to full scale"), -40, 0, 0.5},
    {"ac-coupling", TB_SETTING_NUMBER, FIELD(coupling_hz), N_("AC coupling (Hz)"),
     N_("Corner below which the coupling capacitor weakens the sound"), 0, 1000, 10},
    {"input-low-pass", TB_SETTING_NUMBER, FIELD(input_low_pass_hz), N_("Input low-pass (Hz)"),
     N_("Corner of the filter before the codec"), 500, 20000, 100},
    {NULL},
};
