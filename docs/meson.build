# The command prints its own man page, so a cross build has one only if it can run what it builds.
if meson.can_run_host_binaries() and host_machine.system() != 'windows'
  custom_target(
    output: 'glowtext.1',
    command: [glowtext_command, '--man'],
    capture: true,
    install: true,
    install_dir: get_option('mandir') / 'man1',
  )
endif

examples_folder = get_option('datadir') / 'doc/glowtext/examples'
foreach name : ['departures', 'player', 'status']
  install_data('examples' / name + '.xml', 'examples' / name + '.sh', install_dir: examples_folder)
endforeach
install_data('examples/departures.json', install_dir: examples_folder)
install_subdir('examples/recipes', install_dir: examples_folder)

# The tests run these. They are built only for them.
examples = []
foreach name : ['hello', 'departure-board', 'own-bus']
  examples += executable(
    name,
    'examples' / name + '.c',
    c_args: source_warnings,
    dependencies: glowtext_dep,
    build_by_default: get_option('tests').allowed() and not meson.is_subproject(),
  )
endforeach
