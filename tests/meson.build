subdir('heap')
subdir('bench')
subdir('fuzz')

# The tests count and refuse calls through the linker's --wrap, which macOS's linker lacks.
tests = get_option('tests').require(
  cc.has_link_argument('-Wl,--wrap=glow_version'),
  error_message: 'the tests need a linker with --wrap',
)

# A cross file names the emulator that runs its programs, as those of `tools/dev test --all` do.
emulator = meson.get_external_property('emulator', '')
if (emulator != '' or get_option('b_sanitize') == 'thread') and tests.allowed()
  subdir('support/stand-in')
else
  criterion = dependency('criterion', required: tests, include_type: 'system')
endif
if not criterion.found()
  subdir_done()
endif

subdir('support')
foreach suite : [
  'base', 'text', 'surface', 'fontmap', 'rom', 'font', 'sim', 'ftdi', 'panel', 'device', 'linux', 'tools',
  'markup', 'screen', 'values', 'catalog', 'micro', 'pack', 'translate', 'firmware', 'python',
]
  subdir(suite)
endforeach
