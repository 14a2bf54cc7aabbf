panel_rig_dep = declare_dependency(link_with: static_library('panel-rig', 'rig.c', dependencies: test_dependencies))

test(
  'panel',
  executable(
    'test-panel',
    files('commands.c', 'controllers.c', 'faults.c', 'glass.c', 'kernels.c', 'module_files.c', 'plain.c', 'set_ups.c'),
    dependencies: [panel_rig_dep, heap_watch_dep, command_test_dep, test_dependencies],
  ),
  env: test_environment,
  timeout: 300,
)

if threads.found()
  test(
    'panel-threads',
    executable('test-panel-threads', 'threads.c', dependencies: [panel_rig_dep, test_dependencies]),
    env: test_environment,
    suite: 'threads',
    timeout: 120,
  )
endif

if not meson.is_cross_build()
  test(
    'panel-command',
    executable('test-panel-command', 'command_line.c', dependencies: [command_test_dep, test_dependencies]),
    env: test_environment,
    depends: glowtext_command,
    timeout: 120,
  )
endif
