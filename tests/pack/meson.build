if not has_translations
  subdir_done()
endif

test(
  'pack',
  executable(
    'test-pack',
    ['builder.c', 'messages.c', 'text.c', pack_rig],
    dependencies: [test_dependencies, command_test_dep, heap_watch_dep],
  ),
  env: test_environment,
  timeout: 180,
)

if is_linux and fontconfig.found() and not meson.is_cross_build()
  test(
    'pack-rates',
    executable('pack-rates', ['rates.c', pack_rig], dependencies: glowtext_private_dep),
    env: test_environment,
    suite: ['slow', 'rates'],
    timeout: 3000,
  )
endif
