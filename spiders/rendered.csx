// Reads a page that JavaScript fills in, clicking "More" until the list is whole. It needs Chromium, Chrome or Edge.
//
//     scriptcrawl run rendered.csx    reads the bundled sample, whose text is invented

Settings.Mirror = Beside("sites");
AllowDomains("observatory.example");
Start(new Request("http://observatory.example/", Sightings)
{
    Actions = [PageAction.Click("button.more", times: 10)],
});

void Sightings(Response page)
{
    foreach (var sighting in page.Css("li.sighting"))
    {
        page.Emit(new { comet = sighting.Css("b").Text(), note = sighting.Css("span").Text() });
    }
}
