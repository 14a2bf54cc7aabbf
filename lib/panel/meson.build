# glow_module_get gives them in this order, so a new one goes last.
module_names = [
  'nhd-3.12-25664umy3', 'nhd-3.12-25664ucb2', 'nhd-2.8-25664ucy2', 'nhd-2.7-12864wdy3', 'nhd-2.23-12832ucb3',
  'ssd1306-128x64', 'ssd1306-128x32', 'ssd1306-96x16', 'ssd1306-72x40', 'ssd1306-64x48', 'ssd1306-64x32',
  'ssd1309-128x64', 'sh1106-128x64', 'sh1107-128x128', 'sh1107-64x128',
  'ssd1322-256x64', 'ssd1362-256x64', 'sh1122-256x64', 'ssd1327-128x128', 'ssd1325-128x64',
  'ssd1315-128x64', 'ssd1316-128x32', 'ch1115-128x64', 'ssd1363-256x128', 'sh1107-96x96', 'ssd1362-206x36',
]
module_files = []
foreach name : module_names
  module_files += files('modules' / name + '.module')
endforeach

library_sources += custom_target(
  'built-in-modules',
  input: module_files,
  output: 'built_in_texts.c',
  command: [python, files('embed_modules.py'), '@OUTPUT@', '@INPUT@'],
)

# Modules
library_sources += files(
  'built_in.c', 'module.c', 'module_commands.c', 'module_file.c', 'module_init.c', 'module_keys.c', 'module_names.c',
  'module_pins.c', 'module_reader.c',
)
# Controllers
library_sources += files('commands.c', 'controllers.c', 'sh1106.c', 'sh1122.c', 'ssd1306.c', 'ssd1322.c', 'ssd1327.c')
# Panels
library_sources += files(
  'burn_in.c', 'compose.c', 'log.c', 'pack.c', 'pack_avx2.c', 'pack_plain.c', 'packing.c', 'panel.c', 'plain.c', 'plan.c',
  'present.c', 'settings.c', 'update.c',
)
library_sources += files(threads.found() ? 'worker.c' : 'no_worker.c')
