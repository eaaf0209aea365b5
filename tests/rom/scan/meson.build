core_tests += ['rom/scan/test-scan']
support_sources += files('trial.c')
