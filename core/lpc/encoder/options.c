#include "core/base/limits.h"
#include "core/lpc/encoder/encoder.h"

#include <glib/gi18n.h>

#define FIELD(name) offsetof(TbLpcOptions, name)

const TbLpcOptions tb_lpc_default_options = {
    .repeats = TRUE,
    .auto_level = TRUE,
    .noise_gate = TRUE,
    .sibilants = TRUE,
    .min_pitch_hz = 50,
    .max_pitch_hz = 500,
};

const TbSetting tb_lpc_option_settings[] = {
    {"max-bytes", TB_SETTING_INTEGER, FIELD(max_bytes), N_("Size limit (bytes)"),
     N_("The most bytes that the word may take; 0 is no limit"), 0, TB_MAX_STREAM_BYTES, 1},
    {"repeats", TB_SETTING_FLAG, FIELD(repeats), N_("Repeat frames"),
     N_("Saves bytes by keeping the filter while the sound holds still")},
    {"auto-level", TB_SETTING_FLAG, FIELD(auto_level), N_("Automatic level"),
     N_("Makes each word as loud as it can be without distortion")},
    {"level", TB_SETTING_NUMBER, FIELD(level_db), N_("Level (dB)"),
     N_("Makes the result quieter, or louder where it would not clip"), -24, 12, 0.5},
    {"noise-gate", TB_SETTING_FLAG, FIELD(noise_gate), N_("Silence background noise"),
     N_("Keeps steady hiss and hum out of the pauses")},
    {"sibilants", TB_SETTING_FLAG, FIELD(sibilants), N_("Keep “s” sounds"),
     N_("Stands in for hiss above the chip’s 4 kHz with hiss just below it")},
    {"brightness", TB_SETTING_NUMBER, FIELD(brightness), N_("Brightness"),
     N_("Favours low tones below 0, and high tones above it"), -1, 1, 0.05},
    {"voicing", TB_SETTING_NUMBER, FIELD(voicing), N_("Voicing bias"),
     N_("Leans toward a whisper below 0, and toward a buzz above it"), -1, 1, 0.05},
    {"min-pitch", TB_SETTING_INTEGER, FIELD(min_pitch_hz), N_("Lowest pitch (Hz)"),
     N_("The lowest pitch to look for in the recording"), 40, 550, 5},
    {"max-pitch", TB_SETTING_INTEGER, FIELD(max_pitch_hz), N_("Highest pitch (Hz)"),
     N_("The highest pitch to look for in the recording"), 40, 550, 5},
    {"pitch-shift", TB_SETTING_NUMBER, FIELD(pitch_shift), N_("Pitch shift (semitones)"),
     N_("Raises or lowers the voice"), -24, 24, 0.5},
    {"fixed-pitch", TB_SETTING_INTEGER, FIELD(fixed_pitch_hz), N_("Fixed pitch (Hz)"),
     N_("Speaks on one note, like a robot; 0 follows the recording"), 0, 550, 5},
    {NULL},
};
