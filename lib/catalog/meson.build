if has_translations
  # Reading catalogs.
  library_sources += files(
    'catalog.c', 'charset.c', 'flags.c', 'json.c', 'keyed_text.c', 'language.c', 'mo.c', 'placeholders.c',
    'plural.c', 'po.c',
  )
  # Checking them.
  library_sources += files('check.c', 'engine_layout.c', 'engine_pack.c', 'sheet.c', 'trial.c')
endif
