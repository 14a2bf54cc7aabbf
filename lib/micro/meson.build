micro_sources = files(
  'analyse.c', 'apart.c', 'arrange.c', 'bidi.c', 'draw.c', 'letters.c', 'message.c', 'place.c', 'read.c',
  'shape.c', 'wrap.c',
)
library_sources += micro_sources
library_sources += files('font_ic.c')
