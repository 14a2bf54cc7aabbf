command_sources = files('input.c', 'main.c')
# What the subcommands share. The tests link it too.
cli_sources = files('help.c', 'man.c', 'options.c', 'print.c', 'terminal.c')
if host_machine.system() == 'windows'
  command_sources += import('windows').compile_resources(
    'system_windows.rc',
    depend_files: 'system_windows.manifest',
  )
endif
folders = ['panel', 'text']
folders += has_rom_tools ? ['rom'] : []
folders += has_screens ? ['screen'] : []
folders += has_translations ? ['translate'] : []
foreach folder : folders
  subdir(folder)
endforeach

libcli = static_library(
  'cli',
  cli_sources,
  '../lib/base/nearest.c', # The shared library hides its copy.
  host_machine.system() == 'windows' ? 'system_windows.c' : 'system_posix.c',
  c_args: source_warnings,
  dependencies: threads,
  include_directories: private_includes,
)

glowtext_command = executable(
  'glowtext',
  command_sources,
  c_args: source_warnings,
  dependencies: [glowtext_dep, libm],
  include_directories: private_includes,
  link_with: libcli,
  install: true,
)

install_data('glowtext.bash', install_dir: get_option('datadir') / 'bash-completion/completions', rename: 'glowtext')

if is_linux
  subdir('systemd')
endif
