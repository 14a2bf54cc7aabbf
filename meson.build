project(
  'glowtext',
  'c',
  version: '1.2.0',
  license: 'MIT',
  meson_version: '>= 1.0',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'],
)

cc = meson.get_compiler('c')
python = find_program('python3')

freetype = dependency('freetype2', include_type: 'system')
harfbuzz = dependency('harfbuzz', version: '>= 4.0', include_type: 'system')
fribidi = dependency('fribidi', version: '>= 1.0', include_type: 'system')
unistring = cc.find_library('unistring', has_headers: ['unilbrk.h'])
iconv = dependency('iconv')
threads = dependency('threads', required: get_option('threads'))
libm = cc.find_library('m', required: false)
has_screens = get_option('screens')
has_translations = get_option('translations')
has_rom_tools = get_option('rom_tools')
absent = dependency('', required: false)
expat = has_screens ? dependency('expat', include_type: 'system') : absent
json_c = has_screens or has_translations ? dependency('json-c', version: '>= 0.15', include_type: 'system') : absent
fontconfig = dependency('fontconfig', required: get_option('fontconfig'), include_type: 'system')
libusb = dependency('libusb-1.0', required: get_option('libusb'), include_type: 'system')
libpng = dependency('libpng', required: get_option('png'), include_type: 'system')
libjpeg = dependency('libjpeg', required: get_option('jpeg'), include_type: 'system')
giflib = cc.find_library('gif', has_headers: ['gif_lib.h'], required: get_option('gif'))
libwebp = dependency('libwebpdemux', required: get_option('webp'), include_type: 'system')
libwebp_decoder = libwebp.found() ? dependency('libwebp', include_type: 'system') : absent
libthai = dependency('libthai', required: get_option('thai'), include_type: 'system')
# A wheel takes all that the build installs, so then nothing else may be.
is_wheel = get_option('wheel')
is_linux = host_machine.system() == 'linux'

# The BSDs declare everything until a standard is asked for, and then hide flock and SIGWINCH.
is_bsd = host_machine.system().endswith('bsd') or host_machine.system() == 'dragonfly'
add_project_arguments(
  is_bsd ? [] : ['-D_POSIX_C_SOURCE=200809L'],
  '-D_FILE_OFFSET_BITS=64',
  '-DGLOWTEXT_VERSION="@0@"'.format(meson.project_version()),
  '-DHAVE_FONTCONFIG=@0@'.format(fontconfig.found().to_int()),
  '-DHAVE_LIBUSB=@0@'.format(libusb.found().to_int()),
  '-DHAVE_PNG=@0@'.format(libpng.found().to_int()),
  '-DHAVE_JPEG=@0@'.format(libjpeg.found().to_int()),
  '-DHAVE_GIF=@0@'.format(giflib.found().to_int()),
  '-DHAVE_WEBP=@0@'.format(libwebp.found().to_int()),
  '-DHAVE_THREADS=@0@'.format(threads.found().to_int()),
  '-DHAVE_SCREENS=@0@'.format(has_screens.to_int()),
  '-DHAVE_TRANSLATIONS=@0@'.format(has_translations.to_int()),
  '-DHAVE_ROM_TOOLS=@0@'.format(has_rom_tools.to_int()),
  '-DHAVE_THAI=@0@'.format(libthai.found().to_int()),
  '-DHAVE_LINUX=@0@'.format(is_linux.to_int()),
  language: 'c',
)
if host_machine.system() == 'darwin'
  # Strict POSIX would hide flock, mkdtemp and SIGWINCH there.
  add_project_arguments('-D_DARWIN_C_SOURCE', language: 'c')
endif
if get_option('fuzz')
  if cc.get_id() != 'clang'
    error('The fuzz targets need clang: set CC=clang')
  endif
  add_project_arguments('-fsanitize=fuzzer-no-link', language: 'c')
  add_project_link_arguments('-fsanitize=fuzzer-no-link', language: 'c')
endif
source_warnings = ['-Wconversion', '-Wshadow', '-Wformat=2', '-Wmissing-prototypes', '-Wvla']

public_includes = include_directories('include')
# Private headers are named from the top, as in "lib/base/error.h", so each include shows its folder.
private_includes = include_directories('.', 'include')
library_dependencies = [
  freetype, harfbuzz, fribidi, unistring, iconv, threads, libm, expat, json_c, fontconfig, libusb, libpng, libjpeg,
  giflib, libwebp, libwebp_decoder, libthai,
]

library_sources = []
subdir('fontmap')
subdir('backends')
subdir('lib')
subdir('lib/python')
if is_wheel
  subdir_done()
endif
subdir('tools')
subdir('docs')
if not meson.is_subproject() or get_option('tests').enabled()
  subdir('tests')
endif
