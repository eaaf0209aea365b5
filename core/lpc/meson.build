core_sources += files(
  'chip.c',
  'frame.c',
  'render.c',
  'stream.c',
  'synth.c',
)

subdir('edit')
subdir('encoder')
