support_sources += files('pulse.c', 'support.c')
window_support_sources += files('window.c')
