<!-- The state of a Linux machine.   ./status.sh | glowtext screen status.xml -->
<screen version="1" font="DejaVu Sans,sans-serif" size="10" tabular="true">
  <page when="age(host) > 10" align="center" valign="center">
    <text blink="800">No data for {age(host):span}</text>
  </page>
  <page unless="age(host) > 10">
    <row gap="6" when-taller="40">
      <text bold="true">{host}</text>
      <text width="fit" when-wider="160" level="10">{address|No network}</text>
      <text width="fit">{now:%H:%M}</text>
    </row>
    <rule level="5" when-taller="40"/>
    <row gap="8" height="fill">
      <column>
        <row gap="3" height="fill" valign="center">
          <text width="27">CPU</text>
          <bar value="{busy}" max="{busy + idle}" height="7" level="12" when-wider="160"/>
          <graph value="{busy / (busy + idle)}" max="1" height="10" unless-wider="160"/>
          <text width="30" align="end">{busy / (busy + idle):.0%}</text>
        </row>
        <row gap="3" height="fill" valign="center">
          <text width="27">RAM</text>
          <bar value="{MemTotal - MemAvailable}" max="{MemTotal}" height="7" level="12"/>
          <text width="30" align="end">{1 - MemAvailable / MemTotal:.0%}</text>
        </row>
        <row gap="3" height="fill" valign="center">
          <text width="27">Disk</text>
          <bar value="{disk}" height="7" level="12"/>
          <text width="30" align="end" inverse="{disk >= 90}">{disk}</text>
        </row>
      </column>
      <column when-wider="160" width="45%" padding="3 0 1">
        <graph value="{busy / (busy + idle)}" max="1" height="fill" level="7" border="1"/>
      </column>
    </row>
    <row gap="4" level="10" when-taller="40">
      <text when-wider="160">Up {uptime:span}</text>
      <text when-wider="160" width="fit" padding="0 6">Load {load:.2f}</text>
      <text unless-wider="160" overflow="marquee">{address|No network}</text>
      <text width="fit" when="temp" inverse="{temp / 1000 > 70}">{temp / 1000:d}°C</text>
    </row>
  </page>
</screen>
