if not has_translations
  subdir_done()
endif

pack_rig = files('../pack/rig.c')

test(
  'micro',
  executable(
    'test-micro',
    ['bidi.c', 'canvas.c', 'damage.c', pack_rig],
    c_args: '-DUNICODE_DATA="/usr/share/unicode"',
    dependencies: test_dependencies,
  ),
  env: test_environment,
  timeout: 120,
)

if not meson.is_cross_build()
  test('micro-footprint', python, args: [files('footprint.py'), meson.project_source_root() / 'include', micro_sources])
endif
