subdir('pcjr')
subdir('scan')
subdir('ti')
