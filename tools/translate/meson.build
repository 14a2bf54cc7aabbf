command_sources += files('check.c', 'desk.c', 'pack.c', 'pack_caption.c', 'pack_file.c')
