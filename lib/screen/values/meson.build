library_sources += files(
  'buffer.c', 'evaluate.c', 'expression.c', 'feed.c', 'format.c', 'formula.c', 'iso_time.c', 'json.c', 'name.c',
  'number.c', 'number_format.c', 'public.c', 'result.c', 'series.c', 'store.c', 'time_format.c', 'tree.c',
)
