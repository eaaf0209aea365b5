window_tests += ['ui/sentence/test-sentence-bar']
