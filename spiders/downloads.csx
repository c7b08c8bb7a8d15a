// Downloads each plant's leaflet and picture into ./downloads. A second run finds them fresh and fetches none.
//   scriptcrawl run spiders/downloads.csx

Settings.Mirror = Beside("sites");   // a bundled sample site; its text is invented

Start("https://garden.example/");
Rule(Links(allow: "/plants/"), ReadPlant);

Files("downloads/leaflets", name: (url, plant) => $"{plant.Name}.txt");
Images("downloads/pictures", minWidth: 50, thumbnails: new() { ["small"] = (32, 32) });

record Plant(string Name, IReadOnlyList<string> FileUrls, IReadOnlyList<string> ImageUrls);

void ReadPlant(Response page) => page.Emit(new Plant(
    page.Css("h1").Text(),
    page.Css("a.leaflet::attr(href)").GetAll(),
    page.Css("img::attr(src)").GetAll()));
