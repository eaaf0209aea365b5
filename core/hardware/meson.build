subdir('signals')
subdir('bios')
subdir('pcjr')
subdir('ti')
