using HtmlAgilityPack;
using ScriptCrawler.Extraction.Markdown;
using ScriptCrawler.Selectors.Agility;
using ScriptCrawler.Web;
using static ScriptCrawler.Tests.Selectors.Pages;

namespace ScriptCrawler.Tests.Selectors;

public class LimitTests
{
    [Theory]
    [InlineData(false, true)]
    [InlineData(false, false)]
    [InlineData(true, true)]
    public void A_hundred_thousand_open_tags_fail_the_page(bool isXml, bool repair)
    {
        Assert.Equal("nested too deeply", Assert.Throws<PageException>(() => Load(Repeat("<div>", 100_000), isXml ? ContentKind.Xml : ContentKind.Html, repair).Root).Reason);
    }

    [Fact]
    public void Thousands_of_unclosed_tags_are_flattened_as_in_a_browser_and_lose_nothing()
    {
        var page = Load(Repeat("<div><font>x", 10_000));

        Assert.Equal(10_000, page.Root.Css("div").Count);
        Assert.Equal(512, page.Root.XPath("(//font)[last()]/ancestor::*").Count);
        Assert.All([page.Root.Text(), page.Root.Get(), MarkdownWriter.Write(page), page.Root.Node.OuterHtml], text => Assert.Equal(10_000, text.Count('x')));
    }

    [Fact]
    public void Markup_that_would_take_quadratic_time_or_memory_fails_the_page()
    {
        var formatting = string.Concat(Enumerable.Range(0, 1000).Select(number => $"<b id={number}>"));

        Assert.Equal("too many nodes", Assert.Throws<PageException>(() => FromHtml("<p>" + formatting + Repeat("<p>x", 1000))).Reason);
        Assert.Equal("tangled markup", Assert.Throws<PageException>(() => FromHtml($"<p><b id={Repeat("x", 100_000)}>" + Repeat("<p>x", 1000))).Reason);
        Assert.Equal("table too large", Assert.Throws<PageException>(() => FromHtml("<table>" + Repeat("<td>", 4000) + Repeat("<tr>", 4000)).Table()).Reason);
    }

    [Fact]
    public void Attributes_are_limited_in_one_XML_tag_but_not_in_HTML_or_across_tags()
    {
        var tag = $"<p {string.Join(' ', Enumerable.Range(0, 60_000).Select(number => $"a{number}=''"))}/>";

        Assert.Equal("60000", FromHtml(tag).XPath("count(//@*)").Get());
        Assert.Equal("60000", FromXml($"<r>{Repeat("<p a=''/>", 60_000)}</r>").XPath("count(//@*)").Get());
        Assert.Equal("too many attributes", Assert.Throws<PageException>(() => FromXml(tag)).Reason);
    }

    [Fact]
    public void HtmlAgilityPack_is_stopped_when_its_time_is_up()
    {
        var misnested = Repeat("<b><p>x</b>y</p>", 20_000);

        Assert.Equal("tangled markup", Assert.Throws<PageException>(() => ParseDeadline.Load(new HtmlDocument(), misnested, allowedMilliseconds: 0)).Reason);
    }

    [Fact]
    public void Wide_pages_are_searched_along_siblings()
    {
        const int Width = 50_000;
        var page = FromHtml("<h2>t</h2>" + Repeat("<p></p>", Width));

        Assert.Equal(Width / 2, page.Css("p:nth-last-child(2n)").Count);
        Assert.Equal(Width, page.Css("p:is(h2 ~ *):not(:has(~ h2))").Count);
        Assert.Empty(page.Css("p").Css(":has(img)"));
        Assert.Equal(Width - 1, page.XPath("//p/following-sibling::p[1]").Count);
        Assert.Equal(Width - 1, page.XPath("//p/following-sibling::p[position() <= 2]").Count);
        Assert.Equal(Width, page.XPath("/html/body/*[. = //p]").Count);
        Assert.Equal(Width, page.XPath("//p[preceding-sibling::h2[1] = 't']").Count);
    }

    [Fact]
    public void A_pattern_that_backtracks_without_end_fails_the_page()
    {
        var page = FromHtml($"<p>{Repeat("a", 60)}!");

        Assert.Equal("pattern too slow", Assert.Throws<PageException>(() => page.XPath("//p[re:test(., '^(a|aa)+$')]")).Reason);
    }

    [Fact]
    public void A_query_nested_without_end_is_refused()
    {
        Assert.Contains("nested", Assert.Throws<ArgumentException>(() => FromHtml("").XPath(Repeat("(", 5000))).Message);
        Assert.Contains("nested", Assert.Throws<ArgumentException>(() => FromHtml("").Css(Repeat(":not(", 3000))).Message);
    }

    [Fact]
    public void Any_markup_can_be_read_in_every_way()
    {
        for (var seed = 0; seed < 3000; seed++)
        {
            var page = Load(new Samples(seed).Markup(Samples.AllTags, isOdd: true));

            Assert.Equal(2, page.Root.XPath("/html/head | /html/body | /html/frameset").Count);
            Assert.DoesNotContain("  ", page.Root.Text());
            Assert.DoesNotContain('\0', MarkdownWriter.Write(page));
            Assert.True(page.Root.Table().DistinctBy(row => row.Count).Count() <= 1);
        }
    }

    [Fact]
    public void A_damaged_query_either_runs_or_is_refused_with_its_text()
    {
        var page = FromHtml("<p class=k>x<b>y</b></p>");
        for (var seed = 0; seed < 2000; seed++)
        {
            var (samples, isCss) = (new Samples(seed), seed % 2 == 0);
            var query = isCss ? samples.Css() : samples.XPath();
            var at = seed / 2 % query.Length;
            query = query[..at] + samples.Pick("", "(", ")", "[", "]", "'", "\\", ":", "::", "|", ",", "/", "$", "\0", ".") + samples.Pick("", query[(at + 1)..]);

            if (Record.Exception(() => isCss ? page.Css(query) : page.XPath(query)) is { } error)
            {
                Assert.Contains(query.Replace('\0', ' '), Assert.IsType<ArgumentException>(error).Message);
            }
        }
    }
}
