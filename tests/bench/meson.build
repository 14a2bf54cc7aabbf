pangocairo = dependency('pangocairo', required: get_option('bench'), include_type: 'system')
fcft = dependency('fcft', version: '>=3.0', required: get_option('bench'), include_type: 'system')
pixman = dependency('pixman-1', required: get_option('bench'), include_type: 'system')
if not (pangocairo.found() and fcft.found() and pixman.found())
  subdir_done()
endif

bench_arguments = [
  '-DLUMA_SCRIPT="@0@"'.format(meson.current_source_dir() / 'luma_peer.py'),
  '-DSOURCE_ROOT="@0@"'.format(meson.project_source_root()),
  '-DBUILD_ROOT="@0@"'.format(meson.project_build_root()),
]
drawing_sources = files('measure.c', 'ours.c', 'screens.c')
racing_sources = drawing_sources + files('luma.c', 'pango.c', 'race.c')

executable(
  'glowtext-bench',
  racing_sources + files(
    'bytes.c',
    'catalog.c',
    'drawing.c',
    'fcft.c',
    'follow.c',
    'i2c_clock.c',
    'main.c',
    'python.c',
    'scaling.c',
    'screen_cost.c',
    'start_up.c',
  ),
  c_args: bench_arguments,
  dependencies: [glowtext_private_dep, pangocairo, fcft, fontconfig, pixman, heap_watch_dep],
)

# One cannot share the allocator with a sanitizer, and the other compiles the library a second time.
if get_option('buildtype') == 'release'
  executable('glowtext-bench-heap', drawing_sources + ['whole_heap.c'], dependencies: glowtext_private_dep)
  executable(
    'glowtext-bench-plain-c',
    racing_sources + library_sources + ['plain_c.c'],
    c_args: bench_arguments + ['-DGLOW_BUILDING', '-U__SSE2__', '-U__ARM_NEON', '-fno-tree-vectorize'],
    dependencies: library_dependencies + [pangocairo],
    include_directories: private_includes,
  )
endif
