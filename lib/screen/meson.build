subdir('values')
library_sources += files(
  'attributes.c', 'boxes.c', 'changes.c', 'document.c', 'gauge.c', 'image_box.c', 'paint.c', 'screen.c', 'text_box.c',
)
