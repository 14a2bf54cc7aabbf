<!-- A departure board with each row written out, for the benchmark to hold the example against. -->
<screen version="1" font="DejaVu Sans,sans-serif" size="11" tabular="true">
  <page when="trains.0.time">
    <row gap="5" height="fill" valign="center">
      <text width="fit">{trains.0.time}</text>
      <text bold="true" overflow="marquee">{trains.0.to}</text>
      <text width="fit" when-wider="160" when="trains.0.platform" inverse="true" padding="0 2">{trains.0.platform}</text>
      <text width="58" when-wider="160" align="end">+{trains.0.delay} min</text>
    </row>
    <row gap="4" height="fill" valign="center" size="10" level="10">
      <text width="fit" when-wider="160" when="trains.0.stops">Calling at:</text>
      <text overflow="marquee" loop="40">{trains.0.stops}</text>
    </row>
    <row gap="5" height="fill" valign="center">
      <text width="fit">{trains.1.time}</text>
      <text>{trains.1.to}</text>
      <text width="fit" when-wider="160" padding="0 2">{trains.1.platform}</text>
      <text width="58" when-wider="160" align="end">+{trains.1.delay} min</text>
    </row>
    <row gap="5" height="fill" valign="center" when-wider="160">
      <text width="fit">{trains.2.time}</text>
      <text>{trains.2.to}</text>
      <text width="fit" padding="0 2">{trains.2.platform}</text>
      <text width="58" align="end">+{trains.2.delay} min</text>
    </row>
    <!-- A narrow panel has no room for the first train's platform and status in its row. -->
    <row gap="4" height="fit" size="10">
      <text width="fit" unless-wider="160" when="trains.0.platform" inverse="true" padding="0 2">{trains.0.platform}</text>
      <text unless-wider="160">+{trains.0.delay} min</text>
      <text unless-wider="160" width="fit" bold="true">{now:%H:%M}</text>
      <text when-wider="160" align="center" bold="true">{now:%H:%M:%S}</text>
    </row>
  </page>
  <page unless="trains.0.time" align="center" valign="center" gap="4">
    <text>No departures</text>
    <text size="20" bold="true">{now:%H:%M:%S}</text>
  </page>
</screen>
