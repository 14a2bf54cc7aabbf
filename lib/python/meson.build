if get_option('python').disabled() and not is_wheel
  python_target = disabler()
  subdir_done()
endif
if not has_screens
  error('the Python package needs screens: drop -Dscreens=false, or give -Dpython=disabled')
endif
is_python_required = get_option('python').enabled() or is_wheel
python_target = import('python').find_installation(pure: false, required: is_python_required, disabler: true)
python_headers = python_target.dependency(
  version: '>= 3.10',
  required: is_python_required,
  disabler: true,
  include_type: 'system',
)

native_sources = files(
  'native/fonts.c', 'native/layout.c', 'native/lock.c', 'native/mask.c', 'native/module.c', 'native/panel.c',
  'native/panel_open.c', 'native/picture.c', 'native/pixels.c', 'native/recorder.c', 'native/screen.c',
  'native/surface.c',
)
# The build folder gets a whole package too, which the tests and the benchmark import.
python_path = meson.current_build_dir()
subdir('glowtext')
