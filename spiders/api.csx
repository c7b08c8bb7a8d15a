// Pages through a JSON API.
//
//     scriptcrawl run api.csx    reads the bundled sample, whose data is invented

Settings.Mirror = Beside("sites");
AllowDomains("api.example");
Start("http://api.example/books/1.json", Books);

void Books(Response page)
{
    var answer = page.Json();
    foreach (var book in answer["books"].AsArray())
    {
        page.Emit(new { title = book["title"], author = book["author"]?["name"], price = book["price"] });
    }

    // On the last page "next" is null, and following null does nothing.
    page.Follow((string)answer["next"], Books);
}
