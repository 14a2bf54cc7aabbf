if not get_option('fuzz')
  subdir_done()
endif

# Each NAME.c becomes fuzz-NAME. `tools/dev fuzz` also uses NAME.dict and the seeds in NAME/, if they exist.
foreach name : [
  'layout', 'markup', 'map', 'image', 'device', 'usb', 'bdf', 'module', 'screen', 'values', 'expression', 'catalog',
  'micro', 'picture',
]
  executable('fuzz-' + name, name + '.c', dependencies: glowtext_private_dep, link_args: '-fsanitize=fuzzer')
endforeach
