<?xml version="1.0" encoding="UTF-8"?>
<sitemapindex xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
  <sitemap><loc>https://garden.example/sitemap-plants.xml</loc></sitemap>
  <sitemap><loc>https://garden.example/sitemap-notes.txt</loc></sitemap>
</sitemapindex>
