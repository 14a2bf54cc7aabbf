test(
  'surface',
  executable(
    'test-surface',
    ['blending.c', 'drawing.c', 'fixture.c', 'formats.c', 'loaded.c', 'shapes.c']
    + (libpng.found() ? ['images.c', 'pictures.c'] : []),
    dependencies: [text_fixture_dep, command_test_dep],
  ),
  env: test_environment,
)

# The code that a processor with no vectors runs.
test(
  'surface-words',
  executable(
    'test-surface-words',
    ['blending.c', '../../lib/surface/blend.c'],
    c_args: ['-U__SSE2__', '-U__ARM_NEON'],
    dependencies: test_dependencies,
  ),
  env: test_environment,
)

# Debian's Pillow is for Debian's Python, whichever comes first in PATH.
pillow_python = find_program('/usr/bin/python3', required: false)
if pillow_python.found() and not meson.is_cross_build()
  test(
    'surface-pillow',
    pillow_python,
    args: ['-B', files('pillow_writes.py'), executable('frames', 'frames.c', dependencies: glowtext_private_dep)],
    env: test_environment,
    timeout: 120,
  )
endif
