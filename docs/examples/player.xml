<!-- Now playing.   ./player.sh | glowtext screen player.xml -->
<screen version="1" font="DejaVu Sans,sans-serif" size="11" tabular="true">
  <page when="title">
    <row gap="6" height="fill">
      <image src="{cover}" when="cover" when-wider="160" width="64" valign="center"/>
      <column align="left" gap="1">
        <text when-taller="40" size="13" bold="true" overflow="marquee" loop="40">{title}</text>
        <text when-taller="40" overflow="marquee">{artist}</text>
        <text when-taller="40" size="10" level="8" height="fill">{album}</text>
        <text unless-taller="40" height="fill" overflow="marquee" loop="40"><b>{title}</b>  {artist}</text>
        <!-- mpc gives times as 3:07, and a stream's length as 0:00. -->
        <bar value="{elapsed}" max="{length}" when="length > 0" height="5" level="12"/>
        <row size="10">
          <text>{elapsed:duration}</text>
          <text width="fit" when="state == 'paused'" inverse="true" padding="0 3">Paused</text>
          <text align="end">{if(length > 0, length):duration}</text>
        </row>
      </column>
    </row>
  </page>
  <page unless="title" align="center" valign="center" contrast="40">
    <text when-taller="40" size="36">{now:%H:%M}</text>
    <text when-taller="40" level="9">{now:%a %-d %B}</text>
    <text unless-taller="40" size="26">{now:%H:%M}</text>
  </page>
  <!-- The first volume is no change. Without a mixer it is "n/a", and the sum has no answer. -->
  <page on="volume" when="volume + 0" unless="started and age(started) &lt; 3" seconds="2"
        valign="center" padding="0 6" gap="2">
    <row size="15"><text width="fit">Volume</text><text align="end" bold="true">{volume:d}</text></row>
    <bar value="{volume}" height="25%" padding="1"/>
  </page>
</screen>
