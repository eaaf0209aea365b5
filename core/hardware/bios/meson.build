nasm = find_program('nasm')
nasm_includes = files(
  'background.inc',
  'card.inc',
  'cvsd.inc',
  'image.inc',
  'lpc.inc',
  'self-test.inc',
)

firmware = []
foreach name, arguments : {
  'pcjr': ['bios.asm'],
  'ps2': ['bios.asm', '-DPS2'],
  'cartridge': ['player.asm', '-DCARTRIDGE'],
  'dos': ['player.asm'],
  'system': ['system.asm'],
}
  firmware += custom_target(
    input: arguments[0],
    output: name + '.bin',
    depend_files: nasm_includes,
    command: [
      nasm,
      '-Werror',
      '-I' + meson.current_source_dir(),
      arguments.get(1, []),
      '-o', '@OUTPUT@',
      '@INPUT@',
    ],
  )
endforeach

core_sources += files('firmware.c')
core_sources += gnome.compile_resources(
  'firmware-resources',
  'firmware.gresource.xml',
  c_name: 'tb_firmware',
  dependencies: firmware,
)
