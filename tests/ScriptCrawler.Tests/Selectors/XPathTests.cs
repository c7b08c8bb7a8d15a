using ScriptCrawler.Selectors;
using static ScriptCrawler.Tests.Selectors.Pages;

namespace ScriptCrawler.Tests.Selectors;

public class XPathTests
{
    private static readonly Selector Page = FromHtml("""
        <div lang=en-GB id=d><p id=1 class="a b" data-n=7 title='a"b'>R&amp;D</p><!--c--><p id=2 class=ab data-n=8>two <b>bold</b> end</p></div>
        <svg viewBox="0 0 1 1"><linearGradient id=g /><a xlink:href=x /></svg><o:p id=o></o:p>
        """);

    [Theory]
    [InlineData("//p[text()='R&D']/@title", "a\"b")]
    [InlineData("//p[1]/@*[starts-with(name(), 'data-')] | //p[2]/@class/../text()", "7|two | end")]
    [InlineData("//p[2]/@id | //p[1]/@id | //p/@id", "1|2")]
    [InlineData("//b/ancestor::*[1]/@id | //b/preceding::*[1]/@id", "1|2")]
    [InlineData("(//p)[last()]/b", "<b>bold</b>")]
    [InlineData("//p[1]/@id/following::text()[1]", "R&D")]
    [InlineData("//comment()", "<!--c-->")]
    [InlineData("//P[has-class('b', 'a')]/@ID", "1")]
    [InlineData("//p[re:test(., '^TWO', 'i')]/@id", "2")]
    [InlineData("//linearGradient/@id | //svg/@viewbox | //@xlink:href | //o:p/@id", "0 0 1 1|g|x|o")]
    [InlineData("id('2 1')[lang('en')]/@id", "1|2")]
    [InlineData("//p[@data-n > 7]/@id", "2")]
    [InlineData("count(//p) + 1", "3")]
    [InlineData("sum(//@data-n) div 2", "7.5")]
    [InlineData("1 div 0", "Infinity")]
    [InlineData("-5 mod 2 * 0", "0")]
    [InlineData("1000000 * 1000000 * 1000000000 * 1.5", "1500000000000000000000")]
    [InlineData("1 div 10000000", "0.0000001")]
    [InlineData("number('1e3')", "NaN")]
    [InlineData("concat(round(2.5), round(-2.5), floor(-1.5), ceiling(1.2))", "3-2-22")]
    [InlineData("//p = 'R&D' and //nope = false() and not(//nope != 1)", "true")]
    [InlineData("boolean(//nope)", "false")]
    [InlineData("string(//nope)", "")]
    [InlineData("normalize-space(' a \n b\u00A0')", "a b\u00A0")]
    [InlineData("concat(substring('12345', 1.5, 2.6), substring('a🚀b', 2, 1), string-length('🚀'))", "234🚀1")]
    [InlineData("concat(substring-before('a=b', '='), substring-after('a=b', '='), translate('abc', 'ab', 'X'))", "abXc")]
    [InlineData("re:replace(upper-case('a1b2'), '\\d', 'g', '-')", "A-B-")]
    [InlineData("namespace-uri(//svg)", "http://www.w3.org/2000/svg")]
    public void A_query_gives_what_XPath_says(string query, string expected)
    {
        Assert.Equal(expected.Split('|'), Page.XPath(query).GetAll());
    }

    [Fact]
    public void Queries_nest_on_elements_attributes_texts_and_values()
    {
        Assert.Equal(["1", "2"], Page.XPath("//p").XPath("@id").GetAll());
        Assert.Equal("data-n", Page.XPath("//@data-n").XPath("name()").Get());
        Assert.Equal("2", Page.XPath("//b/text()").XPath("../../@id").Get());
        Assert.Equal("4", Page.XPath("count(//p)").XPath(". * 2").Get());
        Assert.Empty(Page.XPath("//@id").Css("p"));
    }

    [Fact]
    public void Variables_come_from_an_object_or_a_dictionary_and_need_no_quoting()
    {
        Assert.Equal("1", Page.XPath("//p[@title = $title]", new { title = "a\"b" }).Ids());
        Assert.Equal("2", Page.XPath("//p[$n][$wanted]", new Dictionary<string, object> { ["n"] = 2, ["wanted"] = true }).Ids());
        Assert.Contains("$other", Assert.Throws<ArgumentException>(() => Page.XPath("$other", new { n = 1 })).Message);
    }

    [Theory]
    [InlineData("//div[", "is incomplete", 6)]
    [InlineData("//a[@href='x]", "never closed", 10)]
    [InlineData("//a]", "does not belong", 3)]
    [InlineData("//a[contains(@href)]", "takes two arguments", 4)]
    [InlineData("//a[matches(., 'x')]", "re:test", 4)]
    [InlineData("//a/string()", "cannot be a step", 4)]
    [InlineData("//a/txt()", "did you mean text()", 4)]
    [InlineData("//sibling::a", "no axis", 2)]
    [InlineData("1 | //a", "joins paths", 2)]
    [InlineData("a::text", "looks like CSS", 0)]
    [InlineData("div#main", "looks like CSS", 3)]
    public void A_wrong_query_is_quoted_and_marked(string query, string problem, int position)
    {
        var message = Assert.Throws<ArgumentException>(() => Page.XPath("//nope").XPath(query)).Message;

        Assert.Contains(problem, message);
        Assert.Contains($"\n    {query}\n    {new string(' ', position)}^", message);
    }
}
