core_sources += files(
  'gstreamer.c',
  'microphones.c',
  'playback.c',
  'player.c',
  'recorder.c',
  'watch.c',
)
