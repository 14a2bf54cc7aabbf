command_sources += files('address.c', 'build.c', 'command.c', 'dump.c', 'index.c', 'sheet.c', 'verify.c')
