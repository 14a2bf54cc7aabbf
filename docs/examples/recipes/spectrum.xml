<!-- A spectrum of cava's lines, which must be given the name "bands". See cava.conf. -->
<screen version="1">
  <graph value="{bands}" peak="600" height="fill"/>
</screen>
