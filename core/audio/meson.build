core_sources += files(
  'audio.c',
  'biquad.c',
  'fft.c',
  'gstreamer.c',
  'playback.c',
  'player.c',
  'sound-file.c',
  'trim.c',
)

subdir('devices')
subdir('spectrum')
