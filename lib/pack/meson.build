library_sources += files(
  'alphabet.c', 'build.c', 'catalogs.c', 'guess.c', 'line_breaks.c', 'messages.c', 'names.c', 'pack.c',
  'pair_table.c', 'pairs.c', 'probe.c', 'sample.c', 'source.c', 'store.c', 'tables.c', 'traits.c', 'tree.c',
  'units.c', 'words_file.c',
)
