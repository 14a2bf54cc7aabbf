cli_sources += files('device.c')
command_sources += files('doctor.c', 'live.c', 'live_loop.c', 'panels.c', 'pattern.c', 'preview.c', 'wiring.c')
