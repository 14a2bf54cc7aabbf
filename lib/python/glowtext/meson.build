package_files = [
  '__init__.py', '_alarm.py', '_arguments.py', '_blinka_buses.py', '_driver.py', '_errors.py', '_fonts.py',
  '_frame_buffer.py', '_layout.py', '_link.py', '_luma_constants.py', '_luma_device.py', '_luma_set_ups.py',
  '_native.pyi', '_old_adafruit.py', '_output.py', '_panel.py', '_picture.py', '_properties.py', '_record.py',
  '_screen.py', '_stand_ins.py', '_surface.py', '_terminal.py', 'adafruit.py', 'luma.py', 'pillow.py', 'py.typed',
  'run.py',
]
python_target.install_sources(package_files, subdir: 'glowtext')

# The library is linked in and its symbols are hidden, so the package needs no other glowtext and clashes with none.
python_package = [
  python_target.extension_module(
    '_native',
    native_sources,
    # At -O2, GCC would leave the loops in pixels.c alone.
    c_args: source_warnings + cc.get_supported_arguments('-ftree-vectorize'),
    dependencies: [glowtext_private_dep, python_headers],
    link_args: cc.get_supported_link_arguments('-Wl,--exclude-libs,ALL'),
    install: true,
    subdir: 'glowtext',
  ),
]
if python_target.found() and python_headers.found()
  foreach name : package_files
    python_package += import('fs').copyfile(name)
  endforeach
  alias_target('python', python_package)
endif
