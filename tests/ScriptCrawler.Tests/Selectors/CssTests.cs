using ScriptCrawler.Selectors;
using static ScriptCrawler.Tests.Selectors.Pages;

namespace ScriptCrawler.Tests.Selectors;

public class CssTests
{
    private static readonly Selector Page = FromHtml("""
        <div id=d lang=de-AT><h2 id=h class="md:big w-1/2">T</h2><p id=1 title="Ab-c d">one<b id=b title=in>two</b>three</p><p id=2><!--c--></p><a id=a href=x></a></div>
        <form id=f><input id=i type=CHECKBOX checked><fieldset id=s disabled><legend><input id=j></legend><input id=k></fieldset></form>
        """);

    [Theory]
    [InlineData("DIV > P", "1 2")]
    [InlineData("a, h2 + p, h2", "h 1 a")]
    [InlineData("h2 ~ :not(p, b)", "a")]
    [InlineData(@".md\:big.w-1\/2, #\31 ", "h 1")]
    [InlineData("[title='ab-c d' i], [title='ab-c d']", "1")]
    [InlineData("[title|=Ab][title~=d][title^='A'][title$=d][title*='-']", "1")]
    [InlineData("[title^=''], [title~='c d']", "")]
    [InlineData("[type=checkbox]:checked", "i")]
    [InlineData("input:enabled", "i j")]
    [InlineData(":disabled", "s k")]
    [InlineData("p:empty, :link, a:hover", "2 a")]
    [InlineData("div > :nth-child( -n + 2 )", "h 1")]
    [InlineData("div > :nth-last-child(ODD)", "1 a")]
    [InlineData("p:last-of-type:lang(de)", "2")]
    [InlineData(":where(h2, p):has(+ p > b, > b)", "h 1")]
    [InlineData("p:contains('etw')", "1")]
    public void A_selector_gives_what_CSS_says(string css, string ids)
    {
        Assert.Equal(ids, Page.Css(css).Ids());
    }

    [Theory]
    [InlineData("p::text", "one three")]
    [InlineData("p ::text", "one two three")]
    [InlineData("p *::text", "one two three")]
    [InlineData("p > *::text", "two")]
    [InlineData("p::attr(title)", "Ab-c d")]
    [InlineData("p ::attr(title)", "Ab-c d in")]
    [InlineData("a::attr('href'), h2::text", "T x")]
    public void Text_and_attributes_are_selected_as_in_Scrapy(string css, string values)
    {
        Assert.Equal(values, string.Join(' ', Page.Css(css).GetAll()));
    }

    [Fact]
    public void A_nested_selector_starts_at_the_match_itself()
    {
        var paragraph = Page.Css("p")[0];

        Assert.Equal("1", paragraph.Css("p").Ids());
        Assert.Equal(["one", "two", "three"], paragraph.Css("::text").GetAll());
        Assert.Empty(paragraph.Css("div b"));
        Assert.Equal("b 2", paragraph.Css("> *, :scope + p").Ids());
    }

    [Theory]
    [InlineData("div >", "is incomplete", 5)]
    [InlineData("", "is incomplete", 0)]
    [InlineData("a[href=/x]", "quoted", 7)]
    [InlineData("a:text", "two colons", 1)]
    [InlineData("li:first", ":first-child", 2)]
    [InlineData("p::before", "::text and ::attr", 1)]
    [InlineData("li:nth-child(x)", "3n+1", 13)]
    [InlineData("//div", "looks like XPath", 0)]
    [InlineData("a[@href]", "looks like XPath", 2)]
    public void A_wrong_selector_is_quoted_and_marked(string css, string problem, int position)
    {
        var message = Assert.Throws<ArgumentException>(() => Page.Css(css)).Message;

        Assert.Contains(problem, message);
        Assert.Contains($"\n    {css}\n    {new string(' ', position)}^", message);
    }
}
