# Sources that embed data in the core library.
data_sources = []
subdir('builtin')
