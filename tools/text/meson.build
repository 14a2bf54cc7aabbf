command_sources += files('caption.c', 'layout.c', 'show.c', 'typeset.c')
