# Drawing with Cairo alone, so that the command line makes the window's pictures without GTK.
plot_sources = files(
  'axes.c',
  'canvas.c',
  'cvsd-lanes.c',
  'lpc-lanes.c',
  'palette.c',
  'picture.c',
  'plot.c',
  'spectrogram.c',
  'subject.c',
  'waveform.c',
)
plot_libraries = [core, dependency('pangocairo')]

plot = declare_dependency(
  link_with: static_library('talkbench-plot', plot_sources, dependencies: plot_libraries),
  dependencies: plot_libraries,
)
