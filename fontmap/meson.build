fontmap_data = custom_target(
  'fontmap-data',
  input: ['generate.py', 'font-ic.map'],
  output: 'data.c',
  command: [python, '@INPUT0@', '@INPUT1@', '@OUTPUT@'],
)
library_sources += files('bitmap.c', 'glyph.c', 'index.c', 'lookup.c', 'read.c', 'scan.c', 'write.c') + [fontmap_data]

# Maps to edit and pass to --map.
if not is_wheel
  install_data(
    'font-ic.map', 'examples/gt20l16j1y.map', 'examples/hzk16.map',
    install_dir: get_option('datadir') / 'glowtext',
  )
endif
