project(
  'talkbench',
  'c',
  version: '1.0.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=c17', 'warning_level=2', 'buildtype=debugoptimized'],
)

app_id = 'org.talkbench.Talkbench'
cc = meson.get_compiler('c')
gnome = import('gnome')
i18n = import('i18n')

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DG_LOG_DOMAIN="Talkbench"',
  '-DGETTEXT_PACKAGE="talkbench"',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  # Fused multiply-add would make the encoders' bytes depend on the processor.
  '-ffp-contract=off',
  '-fno-math-errno',
  '-Wformat=2',
  '-Wmissing-prototypes',
  '-Wshadow',
  '-Wstrict-prototypes',
  '-Wvla',
  '-Wno-missing-field-initializers',
  '-Wno-unused-parameter',
  language: 'c',
)

config = configuration_data()
config.set_quoted('TB_APP_ID', app_id)
config.set_quoted('TB_VERSION', meson.project_version())
config.set_quoted('TB_LOCALE_DIR', get_option('prefix') / get_option('localedir'))
configure_file(output: 'config.h', configuration: config)

root_include = include_directories('.')

subdir('data')
subdir('core')
subdir('ui')
subdir('app')
subdir('po')

# All that it takes to run from the build folder.
programs = [talkbench, talkbench_cli, compiled_schema] + catalogues
alias_target('programs', programs)

if get_option('tests')
  subdir('tests')
endif

manual_dir = get_option('datadir') / 'doc/talkbench'
install_data('README.md', install_dir: manual_dir)
install_subdir('docs', install_dir: manual_dir)
