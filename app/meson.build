subdir('cli')

talkbench_cli = executable('talkbench-cli', cli_sources, dependencies: [core, plot], install: true)
