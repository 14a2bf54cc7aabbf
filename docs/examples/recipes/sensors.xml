<!-- A processor's temperatures.   ./sensors.sh | glowtext screen sensors.xml
     These names are an Intel processor's. docs/recipes.md shows how to list yours. -->
<screen version="1" font="DejaVu Sans,sans-serif" size="11" tabular="true">
  <row gap="4" height="fill" valign="center">
    <text width="fit">Core 0</text>
    <bar value="{coretemp-isa-0000.Core_0.temp2_input}" min="20" max="{coretemp-isa-0000.Core_0.temp2_crit|100}"
         height="7"/>
    <text width="37" align="end">{coretemp-isa-0000.Core_0.temp2_input:d|–}°C</text>
  </row>
  <row gap="4" height="fill" valign="center">
    <text width="fit">Core 1</text>
    <bar value="{coretemp-isa-0000.Core_1.temp3_input}" min="20" max="{coretemp-isa-0000.Core_1.temp3_crit|100}"
         height="7"/>
    <text width="37" align="end">{coretemp-isa-0000.Core_1.temp3_input:d|–}°C</text>
  </row>
</screen>
