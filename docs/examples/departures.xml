<!-- A departure board.   ./departures.sh | glowtext screen departures.xml -->
<screen version="1" font="DejaVu Sans,sans-serif" size="11" tabular="true">
  <page when="count(trains) > 0">
    <!-- As many trains as fit. When one leaves, each row's texts roll up to the next train's. -->
    <column height="fill" transition="roll-up">
      <row each="trains" as="train" when="train.time >= format(now, '%H:%M')" limit="3" height="fill"
           valign="center" gap="2">
        <text width="fit">{train.time}</text>
        <text when-wider="160" padding="0 3">{train.to}</text>
        <text width="16" when-wider="160" align="end">{train.platform}</text>
        <text width="59" when-wider="160" align="end" level="{if(train.cancelled or train.delay > 0, 15, 9)}">
          {if(train.cancelled, 'Cancelled', if(train.delay > 0, format(train.delay, '+d'), 'On time'))}
        </text>
        <text unless-wider="160">
          {if(train.cancelled, '×', if(train.delay > 0, format(train.delay, '+d')))} {train.to}
        </text>
      </row>
    </column>
    <row when-taller="40" gap="4" size="10">
      <text width="fit" when-wider="160" level="9">Next train calls at</text>
      <column>
        <text each="trains" as="train" when="train.time >= format(now, '%H:%M') and not train.cancelled" limit="1"
              overflow="marquee" loop="40">{train.stops}</text>
      </column>
      <text width="fit" when-wider="160" bold="true">{now:%H:%M:%S}</text>
      <text width="fit" unless-wider="160" bold="true">{now:%H:%M}</text>
    </row>
  </page>
  <page unless="count(trains) > 0" align="center" valign="center">
    <text>No departures</text>
    <text size="14" bold="true">{now:%H:%M:%S}</text>
  </page>
</screen>
