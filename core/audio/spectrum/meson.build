core_sources += files(
  'peaks.c',
  'spectrogram.c',
)
