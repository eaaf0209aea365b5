subdir('cli')

talkbench_cli = executable('talkbench-cli', cli_sources, dependencies: [core, plot], install: true)
talkbench = executable('talkbench', 'application.c', 'main.c', dependencies: ui, install: true)
