core_libraries = [
  dependency('gio-2.0', version: '>= 2.74'),
  dependency('sndfile'),
  dependency('soxr'),
  dependency('fftw3f'),
  dependency('gstreamer-app-1.0'),
  dependency('libarchive'),
  dependency('json-glib-1.0'),
  dependency('zlib'),
  cc.find_library('csv'),
  cc.find_library('m'),
]
core_sources = data_sources

subdir('base')
subdir('audio')
subdir('lpc')
subdir('cvsd')
subdir('hardware')
subdir('vocabulary')
subdir('rom')
subdir('formats')

core = declare_dependency(
  link_with: static_library(
    'talkbench-core',
    core_sources,
    include_directories: root_include,
    dependencies: core_libraries,
  ),
  include_directories: root_include,
  dependencies: core_libraries,
)
