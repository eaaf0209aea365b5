window_tests += 'ui/encoder/test-encoder-panel'
