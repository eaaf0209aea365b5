subdir('devices')
subdir('spectrum')
