core_sources += files(
  'cell.c',
  'formats.c',
  'read.c',
  'row.c',
  'sheet.c',
  'write.c',
)
