subdir('signals')
subdir('pcjr')
subdir('ti')
