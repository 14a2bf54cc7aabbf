folders = ['base', 'surface', 'rom', 'font', 'text', 'panel', 'device']
folders += has_rom_tools ? ['rom_build', 'rom_verify'] : []
folders += has_screens ? ['screen'] : []
folders += has_translations ? ['catalog', 'micro', 'pack'] : []
foreach folder : folders
  subdir(folder)
endforeach

symbol_map = '-Wl,--version-script=' + meson.current_source_dir() / 'glowtext.sym'

libglowtext = both_libraries(
  'glowtext',
  library_sources,
  c_args: source_warnings + ['-DGLOW_BUILDING'],
  dependencies: library_dependencies,
  include_directories: private_includes,
  gnu_symbol_visibility: 'hidden',
  link_args: cc.get_supported_link_arguments(symbol_map, '-Wl,--undefined-version'), # A small build lacks some.
  link_depends: 'glowtext.sym',
  version: meson.project_version(),
  install: not is_wheel,
)

glowtext_dep = declare_dependency(link_with: libglowtext, include_directories: public_includes)
meson.override_dependency('glowtext', glowtext_dep)

if not is_wheel
  install_subdir('../include/glowtext', install_dir: get_option('includedir'))
  import('pkgconfig').generate(libglowtext, description: 'Text in any language on small OLED panels')
endif

# For tests: the static library, with the private headers and symbols in reach.
glowtext_private_dep = declare_dependency(
  link_with: libglowtext.get_static_lib(),
  include_directories: private_includes,
  dependencies: library_dependencies,
)
