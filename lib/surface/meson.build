library_sources += files(
  'blend.c', 'decode_bmp.c', 'decode_netpbm.c', 'decode_xbm.c', 'decoder.c', 'formats.c', 'gray.c', 'image.c',
  'picture.c', 'preview.c', 'save.c', 'shapes.c', 'source.c', 'surface.c',
)
library_sources += libpng.found() ? files('decode_png.c') : []
library_sources += libjpeg.found() ? files('decode_jpeg.c', 'exif.c') : []
library_sources += giflib.found() ? files('decode_gif.c') : []
library_sources += libwebp.found() ? files('decode_webp.c') : []
