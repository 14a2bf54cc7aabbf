command_sources += files('input.c', 'screen.c', 'value_line.c')
