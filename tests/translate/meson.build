if not has_translations
  subdir_done()
endif

test(
  'translate',
  executable(
    'test-translate',
    ['check.c', 'pack.c'],
    c_args: '-DEXAMPLES="@0@"'.format(meson.project_source_root() / 'docs/examples/po'),
    dependencies: [test_dependencies, command_test_dep],
  ),
  depends: glowtext_command,
  env: test_environment,
  timeout: 120,
)

pixels_test = executable(
  'test-translate-pixels',
  'pixels.c',
  c_args: '-DLANGUAGES_FILE="@0@"'.format(meson.project_source_root() / 'docs/languages.tsv'),
  dependencies: [test_dependencies, command_test_dep],
)
test('translate-pixels', pixels_test, env: test_environment, timeout: 120)
every_message_environment = test_environment
every_message_environment.set('GLOWTEXT_EVERY_MESSAGE', '1')
test('translate-pixels-all', pixels_test, env: every_message_environment, suite: ['slow', 'rates'], timeout: 6000)
