command_sources += files('screen.c', 'value_list.c')
