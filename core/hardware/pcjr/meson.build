core_libraries += cc.find_library('x86emu')
core_sources += files(
  'card.c',
  'checks.c',
  'cpu.c',
  'describe.c',
  'i8254.c',
  'i8255.c',
  'i8259.c',
  'latch.c',
  'launch.c',
  'machine.c',
  'probe.c',
  'shift-register.c',
  'speaker.c',
  'system.c',
)
