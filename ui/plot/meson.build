# Drawing with Cairo alone, so that the command line makes the window's pictures without GTK.
plot = declare_dependency(dependencies: [core, dependency('pangocairo')])
