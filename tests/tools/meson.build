test(
  'tools',
  executable(
    'test-tools',
    'examples.c', 'follow.c', 'layout.c', 'options.c', 'picture.c', 'screen.c', 'show.c',
    is_windows ? [] : ['messages.c', 'terminal.c'],
    c_args: [
      '-DEMULATOR="@0@"'.format(emulator),
      '-DEXAMPLES="@0@"'.format(meson.project_build_root() / 'docs'),
      '-DCOMPLETION="@0@"'.format(meson.project_source_root() / 'tools/glowtext.bash'),
    ],
    dependencies: [test_dependencies, command_test_dep],
    link_with: libcli,
  ),
  depends: [glowtext_command, examples],
  env: test_environment,
  timeout: 180,
)

if is_linux
  test(
    'example-screens',
    executable(
      'test-example-screens',
      'example_screens.c', 'picture.c',
      c_args: [
        '-DSOURCE_ROOT="@0@"'.format(meson.project_source_root()),
        '-DSERVICE="@0@"'.format(meson.project_build_root() / 'tools/systemd/glowtext.service'),
      ],
      dependencies: [test_dependencies, command_test_dep],
    ),
    args: '--jobs=4', # They mostly wait.
    depends: glowtext_command,
    env: test_environment,
    timeout: 180,
  )
endif

if libusb.found() and has_umockdev
  test(
    'reconnect',
    umockdev_wrapper,
    args: [
      executable(
        'test-reconnect',
        '../ftdi/virtual.c', 'picture.c', 'reconnect.c',
        link_args: '-Wl,--wrap=nanosleep',
        dependencies: [test_dependencies, command_test_dep, umockdev],
      ),
      '--jobs=4', # They mostly wait.
    ],
    depends: glowtext_command,
    env: umockdev_environment,
    suite: 'umockdev',
    timeout: 180,
  )
endif
