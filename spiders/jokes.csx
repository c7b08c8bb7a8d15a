// Collects the jokes of qiushibaike.com, and writes them to jokes.txt through a pipeline class.
//
//     scriptcrawl run jokes.csx                 reads the bundled sample, whose text is invented
//     scriptcrawl run jokes.csx -a live=true    reads the real site, whose markup may have changed

if (!Arg("live", false))
{
    Settings.Mirror = Beside("sites");
    Log.LogInformation("The sample's text is invented. -a live=true reads the real site, whose markup may have changed.");
}

AllowDomains("www.qiushibaike.com");
Start("http://www.qiushibaike.com/", Jokes);
Rule(Links(allow: @"/8hr/page/\d+/"), Jokes, follow: true);
Rule(Links(allow: [@"/pic/page/\d+/?\?s=", "/pic/$"]), Jokes, follow: true);

Pipeline(new JokeFile("jokes.txt"));

record Joke(string Author, string Content);

void Jokes(Response page)
{
    foreach (var post in page.Css("div#content-left > div"))
    {
        // An anonymous post has no such link, and its author is then "".
        var author = post.XPath("(div[1]//a)[2]//h2").Text();
        page.Emit(new Joke(author, post.Css("div.content > span").Text()));
    }
}

// Writes one line for each joke, in UTF-8, and passes the joke on.
class JokeFile(string path) : ItemPipeline<Joke>
{
    StreamWriter file;

    public override void Open() => file = File.CreateText(path);

    public override Joke Process(Joke joke)
    {
        file.WriteLine($"{joke.Author}:{joke.Content}");
        return joke;
    }

    public override void Close() => file.Dispose();
}
