<?xml version="1.0" encoding="UTF-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
  <url><loc>https://garden.example/plants/moonbean.html</loc><lastmod>2024-03-10</lastmod></url>
  <url><loc>https://garden.example/plants/glass-thistle.html</loc><lastmod>2023-09-02</lastmod></url>
  <url><loc>https://garden.example/plants/ember-moss.html</loc><lastmod>2024-06-21T08:30:00+02:00</lastmod></url>
</urlset>
