library_sources += files('format.c', 'template.c', 'values.c')
