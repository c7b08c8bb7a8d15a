<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0" xmlns:shop="https://garden.example/shop">
  <channel>
    <title>Seeds of invented plants</title>
    <item>
      <title>Moonbean</title>
      <link>https://garden.example/plants/moonbean.html</link>
      <shop:price>2.50</shop:price>
      <category>seeds</category>
      <category>spring</category>
    </item>
    <item>
      <title>Glass thistle</title>
      <link>https://garden.example/plants/glass-thistle.html</link>
      <shop:price>3.20</shop:price>
      <category>seeds</category>
      <category>autumn</category>
    </item>
    <item>
      <title>Ember moss</title>
      <link>https://garden.example/plants/ember-moss.html</link>
      <shop:price>1.75</shop:price>
      <category>seeds</category>
      <category>spring</category>
    </item>
  </channel>
</rss>
