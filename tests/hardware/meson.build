subdir('pcjr')
subdir('signals')
subdir('ti')
