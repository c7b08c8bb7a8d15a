using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Queries;
using static ScriptCrawler.Tests.Selectors.Pages;

namespace ScriptCrawler.Tests.Selectors;

public class SelectorTests
{
    private static readonly Selector Page = FromHtml("<div id=d><ul id=u><li id=1>a 10<li id=2 class=x>b 20<li id=3 class=x><a href=/l>c</a><img src=/i></ul></div>");

    [Fact]
    public void An_empty_selection_answers_everything()
    {
        var none = Page.Css("table");

        Assert.Equal(((string)null, "", (string)null, (string)null, ""), (none.Get(), none.Text(), none.Attr("id"), none.ReFirst("."), none.ToString()));
        Assert.Empty(none.GetAll());
        Assert.Empty(none.Table());
        Assert.Contains("the selection has 0", Assert.Throws<ArgumentOutOfRangeException>(() => none[0]).Message);
    }

    [Theory]
    [InlineData("<p>a</p><p>b<br>c</p><table><td>d<td>e</table>", "a b c d e")]
    [InlineData("un<b>believ</b>able <i> so&nbsp;\n it</i>", "unbelievable so it")]
    [InlineData("<title>t</title>a<script>s</script><style>s</style><!--c--><template>t</template><noscript>n</noscript><i hidden>h</i><svg><title>t</title></svg>b", "ab")]
    public void Text_is_what_a_reader_sees(string markup, string text)
    {
        Assert.Equal(text, FromHtml(markup).Text());
    }

    [Fact]
    public void Text_of_something_hidden_is_given_when_it_is_asked_for()
    {
        Assert.Equal("a < b", FromHtml("<script> a < b </script>").Css("script").Text());
    }

    [Fact]
    public void A_pattern_gives_its_groups_or_else_its_matches()
    {
        var texts = Page.Css("li::text");

        Assert.Equal(["10", "20"], texts.Re(@"\d+"));
        Assert.Equal(["a", "1", "b", "2"], texts.Re(@"(\w) (\d)"));
        Assert.Equal("20", texts.ReFirst(@"b (\d+)"));
    }

    [Fact]
    public void The_Find_family_goes_down_up_and_along()
    {
        var first = Page.Find("li")!;

        Assert.Equal("2 3", Page.FindAll("div .x").Ids());
        Assert.Null(first.Find("li"));
        Assert.Equal("u d", new[] { first.FindParent()!, first.FindParent("div")! }.Ids());
        Assert.Equal(["ul", "div", "body", "html"], first.FindParents().XPath("name()").GetAll());
        Assert.Equal("2 3", new[] { first.FindNextSibling()!, first.FindNextSibling(":has(a)")! }.Ids());
        Assert.Equal("2 3", first.FindNextSiblings().Ids());
        Assert.Equal("1", first.Css("::text")[0].FindParent()!.Attr("ID"));
        Assert.Contains("Use Css", Assert.Throws<ArgumentException>(() => Page.Find("li::text")).Message);
    }

    [Fact]
    public void What_is_followed_is_a_value_or_an_href_or_a_src()
    {
        Assert.Equal(["a 10", null, "/l", "/l", "/i"], Page.XPath("//li[1]/text() | //li[2] | //a | //a/@href | //img").Select(match => match.Href));
    }

    [Fact]
    public void The_observer_hears_of_each_query_once()
    {
        var observer = new Observer();
        var page = Load("<p>a<p>b", observer: observer).Root;

        page.Css("p").XPath("b").Css("i");
        page.Find("p");

        Assert.Equal(["CSS p 2", "XPath b 0", "CSS i 0", "CSS p 1"], observer.Heard);
    }

    [Fact]
    public void The_cache_of_compiled_queries_reuses_and_stays_bounded()
    {
        var cache = new BoundedCache<object>(_ => new object());

        Parallel.For(0, 3 * BoundedCache<object>.Capacity, number => cache.Get($"{number}"));

        Assert.Same(cache.Get("a"), cache.Get("a"));
        Assert.InRange(cache.Count, 1, BoundedCache<object>.Capacity + Environment.ProcessorCount);
    }

    private sealed class Observer : ISelectorObserver
    {
        public List<string> Heard { get; } = [];

        public void Ran(IQuery query, ReadOnlySpan<Selector> from, int matches) => Heard.Add($"{query.Language} {query.Text} {matches}");
    }
}
