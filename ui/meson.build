subdir('plot')

ui_sources = []

subdir('common')
subdir('encoder')
subdir('hardware')
subdir('hunt')
subdir('inspect')
subdir('record')
subdir('rom')
subdir('sentence')
subdir('vocabulary')
subdir('window')

ui_libraries = [core, plot, dependency('libadwaita-1', version: '>= 1.2')]

# Linked whole, since nothing refers to the resources by symbol.
ui = declare_dependency(
  link_whole: static_library('talkbench-ui', ui_sources, dependencies: ui_libraries),
  dependencies: ui_libraries,
)
