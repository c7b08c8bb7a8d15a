using ScriptCrawler.Selectors;
using static ScriptCrawler.Tests.Selectors.Pages;

namespace ScriptCrawler.Tests.Selectors;

public class LinkTests
{
    private static readonly LinkQuery Usual = new(["a", "area"], ["href"], [], [], needsText: false);

    [Theory]
    [InlineData("<script>'<a href=/s>'</script><!--<a href=/c>--><textarea><a href=/t></textarea><A HREF=/yes>", "/yes")]
    [InlineData("<a title='>' href = \"?a=1&amp;b=2&copy=3\" href=/second><area href='é'><a name=x>", "?a=1&b=2&copy=3 é")]
    [InlineData("<template><a href=/t></template><noscript><a href=/n></noscript>", "/n")]
    [InlineData("<svg><title/><style/><a href=/v /></svg><a href=/w>", "/v /w")]
    [InlineData("<table><td><a href=/1></a></td><a href=/2></table><p><a href=/3>x<p>y", "/1 /2 /3")]
    public void Links_are_found_with_no_tree(string markup, string links)
    {
        var document = Load(markup);

        Assert.Equal(links.Split(' '), Find(document, Usual));
        Assert.False(document.HasTree);
        Assert.Equal(links.Split(' '), FindInTree(markup));
    }

    [Theory]
    [InlineData("<!-- <base href=/old/> --><base target=x><a href=p><base href=docs/><base href=/late/>", "https://site.example/dir/docs/")]
    [InlineData("<base href='javascript:x'>", Url)]
    [InlineData("<p>", Url)]
    public void The_first_real_base_counts(string markup, string expected)
    {
        var (scanned, parsed) = (Load(markup), Load(markup));
        _ = parsed.Root;

        Assert.Equal((expected, expected, false), (scanned.BaseUrl.Href, parsed.BaseUrl.Href, scanned.HasTree));
    }

    [Fact]
    public void Regions_limit_the_links_and_text_comes_when_needed()
    {
        var query = new LinkQuery(["a"], ["href"], ["//div"], ["p a"], needsText: true);
        var document = Load("<a href=/0></a><div><div><a href=/1 rel='x NoFollow'> one <b>1</b></a></div></div><p><a href=/2>two</a>");

        Assert.Equal(["/1 one 1 nofollow", "/2 two"], Find(document, query));
        Assert.Throws<ArgumentException>(() => new LinkQuery(["a"], ["href"], ["count(//a)"], [], needsText: false));
        Assert.Throws<ArgumentException>(() => new LinkQuery(["a"], ["href"], [], ["p >"], needsText: false));
    }

    [Fact]
    public void Both_routes_agree_on_generated_markup()
    {
        var scanned = 0;
        for (var seed = 0; seed < 10_000; seed++)
        {
            var markup = new Samples(seed).Markup(Samples.AllTags + " a a a a svg template", isOdd: seed % 2 == 0);
            var document = Load(markup);

            Assert.Equal([markup, .. FindInTree(markup)], [markup, .. Find(document, Usual)]);
            scanned += document.HasTree ? 0 : 1;
        }

        Assert.InRange(scanned, 5000, 9999);
    }

    [FactNeeding(Need.PythonManual)]
    public void Both_routes_agree_on_the_Python_manual()
    {
        foreach (var markup in Manual(Machine.PythonManual!, every: 3))
        {
            var document = Load(markup);

            Assert.Equal(FindInTree(markup), Find(document, Usual));
            Assert.False(document.HasTree);
        }
    }

    private static List<string> FindInTree(string markup)
    {
        var document = Load(markup);
        _ = document.Root;
        return Find(document, Usual);
    }

    private static List<string> Find(Document document, LinkQuery query)
    {
        var receiver = new Receiver();
        document.FindLinks(query, receiver);
        return receiver.Links;
    }

    private sealed class Receiver : ILinkReceiver
    {
        public List<string> Links { get; } = [];

        public void Receive(ReadOnlySpan<char> href, string text, bool noFollow, int position) => Links.Add($"{href} {text} {(noFollow ? "nofollow" : "")}".TrimEnd());
    }
}
