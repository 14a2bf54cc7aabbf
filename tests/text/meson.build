text_fixture_dep = declare_dependency(
  link_with: static_library('text-fixture', 'fixture.c', dependencies: test_dependencies),
  dependencies: test_dependencies,
)

test(
  'text',
  executable(
    'test-text',
    [
      'bidi.c',
      'by_name.c',
      'cases.c',
      'cost.c',
      'effects.c',
      'input.c',
      'lines.c',
      'memory.c',
      'properties.c',
      'scripts.c',
      'styles.c',
      'tables.c',
    ],
    c_args: '-DUNICODE_DATA="/usr/share/unicode"',
    dependencies: [text_fixture_dep, command_test_dep, heap_watch_dep],
  ),
  env: test_environment,
  timeout: 120,
)

pango = dependency('pangocairo', required: false, include_type: 'system')
if pango.found() and fontconfig.found() and not meson.is_cross_build()
  test(
    'text-pango',
    executable('test-text-pango', 'pango.c', dependencies: [text_fixture_dep, pango]),
    env: test_environment,
    timeout: 120,
  )
else
  warning('Without Pango and Fontconfig, the comparison with Pango is left out.')
endif
