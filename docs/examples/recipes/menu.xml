<!-- A menu.   ./menu.sh Play Stop Settings 'Power off' | glowtext screen menu.xml -->
<screen version="1" font="DejaVu Sans,sans-serif" size="12">
  <page when="age(chosen) and age(chosen) &lt; 2" align="center" valign="center">
    <text bold="true">{chosen}</text>
  </page>
  <page unless="age(chosen) and age(chosen) &lt; 2">
    <text each="choices" as="choice" index="n" selected="{cursor}" inverse="{n == cursor}" padding="0 3">{choice}</text>
  </page>
</screen>
