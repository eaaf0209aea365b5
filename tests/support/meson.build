support_sources += files('support.c')
window_support_sources += files('window.c')
