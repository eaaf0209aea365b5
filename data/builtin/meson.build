data_sources += gnome.compile_resources(
  'builtin-resources',
  'builtin.gresource.xml',
  c_name: 'tb_builtin',
)
