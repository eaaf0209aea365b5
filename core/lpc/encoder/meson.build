core_sources += files(
  'analysis.c',
  'audition.c',
  'budget.c',
  'combine.c',
  'encoder.c',
  'gate.c',
  'hearing.c',
  'lanes-portable.c',
  'lanes.c',
  'options.c',
  'overload.c',
  'pitch.c',
  'plan.c',
  'refine.c',
  'ringing.c',
  'search.c',
  'sibilants.c',
  'voice.c',
)

if host_machine.cpu_family() == 'x86_64'
  core_sources += files('lanes-avx2.c', 'lanes-avx512.c')
endif
