test(
  'values',
  executable(
    'test-values',
    'expressions.c', 'feed.c', 'fixture.c', 'formats.c', 'series.c', 'store.c',
    dependencies: [test_dependencies, command_test_dep, heap_watch_dep],
  ),
  env: test_environment,
  timeout: 180,
)
