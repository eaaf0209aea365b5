support_sources += files('usage.c')

subdir('cvsd')
subdir('formats')
subdir('inspect')
subdir('lpc')
subdir('pcjr')
subdir('rom')
subdir('window')
