if has_translations
  library_sources += files(
    'catalog.c', 'charset.c', 'flags.c', 'json.c', 'language.c', 'mo.c', 'placeholders.c', 'plural.c', 'po.c',
  )
endif
