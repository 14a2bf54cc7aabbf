test(
  'screen',
  executable(
    'test-screen',
    'boxes.c', 'cost.c', 'files.c', 'fixture.c', 'gauges.c', 'lists.c', 'looks.c', 'motion.c', 'random.c',
    'random_file.c', 'text.c', 'time.c', 'values.c',
    libpng.found() ? ['images.c'] : [],
    dependencies: [test_dependencies, command_test_dep, heap_watch_dep],
  ),
  env: test_environment,
  timeout: 180,
)
