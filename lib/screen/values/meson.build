library_sources += files('buffer.c', 'format.c', 'template.c', 'values.c')
