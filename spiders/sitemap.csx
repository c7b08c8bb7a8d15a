// Finds pages through a site's sitemaps instead of its links.
//   scriptcrawl run spiders/sitemap.csx -a since=2024-01-01

Settings.Mirror = Beside("sites");   // a bundled sample site; its text is invented

var since = DateTimeOffset.Parse(Arg("since", "2000-01-01"));

// A page goes to the first call whose pattern it matches.
Sitemap("https://garden.example/robots.txt", Plant, allow: "/plants/", since: since);
Sitemap("https://garden.example/robots.txt", Note, since: since);

void Plant(Response page) => page.Emit(new { kind = "plant", title = page.Css("h1").Text(), url = page.Url });

void Note(Response page) => page.Emit(new { kind = "note", title = page.Css("h1").Text(), url = page.Url });
