if not has_translations or not has_rom_tools or not meson.can_run_host_binaries() or meson.is_cross_build()
  subdir_done()
endif

test_indexes = []
foreach name, options : {
  'default_index': [],
  'japanese_index': ['--face', '8x16', '--lang', 'ja'],
  'small_index': ['--face', '5x7'],
}
  test_indexes += custom_target(
    output: name + '.c',
    command: [glowtext_command, 'rom', 'index', '--name', name, '--output', '@OUTPUT@', options],
  )
endforeach
test(
  'font-ic-reader',
  executable('test-font-ic-reader', 'font_ic.c', test_indexes, dependencies: [text_fixture_dep, command_test_dep]),
  env: test_environment,
  depends: glowtext_command,
)

# Cross-builds the examples, and runs them under QEMU.
if fontconfig.found()
  test('firmware', python, args: ['-B', files('emulated.py'), glowtext_command], env: test_environment, timeout: 180)
endif
