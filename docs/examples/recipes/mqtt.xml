<!-- Sensors over MQTT.   ./mqtt.sh -h BROKER | glowtext screen mqtt.xml -->
<screen version="1" font="DejaVu Sans,sans-serif" size="11" tabular="true">
  <!-- home/attic sends JSON, such as {"temperature": 21.3, "humidity": 48}. It is dropped if it falls silent. -->
  <row gap="4" height="fill" valign="center">
    <text>Attic</text>
    <text width="fit" when="age(home_attic) > 900">No signal</text>
    <text width="fit" unless="age(home_attic) > 900">{home_attic.temperature:.1f|–}°C {home_attic.humidity:d|–}%</text>
  </row>
  <!-- home/power sends a bare number of watts. -->
  <row gap="4" height="fill" valign="center">
    <text>Power</text>
    <text width="fit" inverse="{home_power > 3000}">{home_power:si|– }W</text>
  </row>
  <graph value="{home_power}" max="auto" style="line" height="fill" when-taller="40"/>
</screen>
