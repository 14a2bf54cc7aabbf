test(
  'screen',
  executable(
    'test-screen',
    'boxes.c', 'cost.c', 'files.c', 'fixture.c', 'gauges.c', 'lists.c', 'looks.c', 'manual.c',
    'motion.c', 'random.c', 'random_file.c', 'text.c', 'time.c', 'values.c',
    libpng.found() ? ['images.c'] : [],
    c_args: '-DSOURCE_ROOT="@0@"'.format(meson.project_source_root()),
    dependencies: [test_dependencies, command_test_dep, heap_watch_dep],
  ),
  env: test_environment,
  timeout: 180,
)
