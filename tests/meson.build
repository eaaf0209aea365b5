# Each folder adds the stems of its test programs to one of these lists, and the extra sources
# that they share to support_sources.
core_tests = []
window_tests = []
core_benchmarks = []
window_benchmarks = []
support_sources = []
window_support_sources = []

subdir('support')
subdir('base')
subdir('audio')
subdir('lpc')
subdir('cvsd')
subdir('hardware')
subdir('vocabulary')
subdir('rom')
subdir('formats')
subdir('ui')
subdir('app')
subdir('journeys')
subdir('locale')
subdir('bench')
subdir('fuzz')

support = declare_dependency(
  link_with: static_library('support', support_sources, dependencies: [core, plot]),
  dependencies: [core, plot],
)
window_support = declare_dependency(
  link_with: static_library('window-support', window_support_sources, dependencies: [support, ui]),
  dependencies: [support, ui],
)

test_env = environment({
  'G_DEBUG': 'gc-friendly',
  'GDK_DEBUG': 'gl-disable',
  'GIO_USE_VFS': 'local',
  'GSETTINGS_BACKEND': 'memory',
  'GSK_RENDERER': 'cairo',
  'GTK_A11Y': 'test',
  'LC_ALL': 'C.UTF-8',
  'TB_BUILD_DIR': meson.project_build_root(),
  'TB_SOURCE_DIR': meson.project_source_root(),
})
with_display = find_program('support/with-display')

foreach kind : [
  {'stems': core_tests, 'window': false, 'benchmark': false},
  {'stems': window_tests, 'window': true, 'benchmark': false},
  {'stems': core_benchmarks, 'window': false, 'benchmark': true},
  {'stems': window_benchmarks, 'window': true, 'benchmark': true},
]
  foreach stem : kind['stems']
    program = executable(
      stem.underscorify(),
      stem + '.c',
      dependencies: kind['window'] ? window_support : support,
      build_by_default: false,
    )
    command = kind['window'] ? with_display : program
    options = {
      'args': kind['window'] ? [program] : [],
      'depends': programs,
      'env': test_env,
      'suite': stem.split('/')[0],
      'timeout': 600,
    }
    if kind['benchmark']
      benchmark(stem, command, kwargs: options, verbose: true)
    else
      test(stem, command, kwargs: options, protocol: 'tap')
    endif
  endforeach
endforeach
