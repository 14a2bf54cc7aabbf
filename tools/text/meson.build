command_sources += files('caption.c', 'layout.c', 'show.c', 'text_options.c', 'typeset.c')
