core_sources += files(
  'audio.c',
  'biquad.c',
  'fft.c',
  'sound-file.c',
  'trim.c',
)

subdir('devices')
subdir('spectrum')
