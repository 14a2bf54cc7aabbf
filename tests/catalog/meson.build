if not has_translations
  subdir_done()
endif

test(
  'catalog',
  executable('test-catalog', 'placeholders.c', 'reader.c', dependencies: [test_dependencies, command_test_dep]),
  env: test_environment,
)

if is_linux and not meson.is_cross_build() and cc.has_function('dngettext')
  gettext_test = executable('test-catalog-gettext', 'gettext.c', dependencies: [test_dependencies, command_test_dep])
  test('catalog-gettext', gettext_test, env: test_environment, timeout: 120)
  all_catalogs_environment = test_environment
  all_catalogs_environment.set('GLOWTEXT_CATALOGS', '*')
  test('catalog-gettext-all', gettext_test, env: all_catalogs_environment, suite: 'slow', timeout: 3000)
endif
