subdir('values')
library_sources += files(
  'attributes.c', 'boxes.c', 'changes.c', 'document.c', 'lists.c', 'look.c', 'nodes.c', 'paint.c', 'screen.c',
  'transition.c', 'words.c',
  'elements/bar.c', 'elements/containers.c', 'elements/graph.c', 'elements/image.c', 'elements/kinds.c',
  'elements/meter.c', 'elements/pages.c', 'elements/rule.c', 'elements/text.c', 'elements/wording.c',
)
