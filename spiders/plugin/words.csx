// Uses the compiled plugin in this folder, on a bundled sample whose text is invented.
//
//     dotnet build spiders/plugin
//     scriptcrawl run spiders/plugin/words.csx

Plugin(Beside("bin/WordCount.dll"));

Settings.Mirror = Beside("../sites");
Start("http://api.example/books/1.json", Books);

void Books(Response page)
{
    foreach (var book in page.Json()["books"].AsArray())
    {
        page.Emit(new { text = book["title"] });
    }
}
