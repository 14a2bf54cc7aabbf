command_sources += files('screen.c', 'value_line.c')
