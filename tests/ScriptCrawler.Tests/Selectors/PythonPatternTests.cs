using ScriptCrawler.Spiders.Routing;
using static ScriptCrawler.Tests.Selectors.Pages;

namespace ScriptCrawler.Tests.Selectors;

public class PythonPatternTests
{
    [Theory]
    [InlineData(@"(?P<first>\d+)-(\d+)", "12 34 55 55")]
    [InlineData(@"(?<first>\d+)-(\d+)", "34 12 55 55")]
    [InlineData(@"(?P<same>\d+)-(?P=same)", "55")]
    [InlineData(@"(?P<one>\d)(\d)-\2", "5 5")]
    [InlineData(@"(?P<open>\()?([(?P<]+)(?(open)x|y)", "( ?P<")]
    [InlineData(@"\(?P<x", "P<x")]
    [InlineData(@"[](?P<]{4}", "(?P<")]
    public void Named_groups_may_be_written_as_in_Python(string pattern, string expected) =>
        Assert.Equal(expected, string.Join(' ', FromHtml("<p>12-34 55-55 (?P&lt;x").Css("p::text").Re(pattern)));

    [Fact]
    public void A_link_pattern_takes_them_too_and_is_shown_as_written() =>
        Assert.Equal(@"/(?P<id>\d+)/(?P=id)", new Patterns(@"/(?P<id>\d+)/(?P=id)").FoundIn("http://site.test/7/7")?.ToString());

    [Theory]
    [InlineData(@"\2+\1", "34+12")]
    [InlineData(@"\g<a>0\g<0>", "12012-34")]
    [InlineData(@"$\1\n\\2", "$12\n\\2")]
    [InlineData("$2+${a}", "34+12")]
    [InlineData(@"$1\2", @"12\2")]
    [InlineData(@"C:\new\7", @"C:\new\7")]
    public void A_replacement_names_groups_as_in_Python_or_as_in_dotnet(string replacement, string expected) =>
        Assert.Equal(expected, FromHtml("").XPath(@"re:replace('12-34', '(?P<a>\d+)-(\d+)', '', $replacement)", new { replacement }).Get());

    [Fact]
    public void A_replacement_that_also_names_a_missing_group_is_refused() =>
        Assert.Contains(@"no group for \3", Assert.Throws<ArgumentException>(() => FromHtml("").XPath(@"re:replace('a', '(a)', '', '\1\3')")).Message);

    [Theory]
    [InlineData(@"re:match(//a, '(\d+)-(z)?')", "<match>12-</match> <match>12</match> <match/>")]
    [InlineData(@"re:match(//a, '\d+', 'g')/text()", "12 34 56 78")]
    [InlineData(@"re:match(//a, '(\d+)-(\d+)', 'g')/text()", "1234 5678")]
    [InlineData(@"re:match(//a, '(\d+)-(\d+)')[last()]/text()", "34")]
    [InlineData(@"(re:match(//a, '\d+', 'g')[. > 40])[1]/text()", "56")]
    [InlineData("re:match(//a, 'none')", "")]
    [InlineData(@"count(re:match(//a, '\d', 'g'))", "8")]
    [InlineData(@"concat(re:match(//a, '-(\d+)')[2], '!')", "34!")]
    [InlineData("//a[re:match(., '^X', 'i')]/@id", "2")]
    [InlineData(@"//a[50 < re:match(., '\d+', 'g')]/@id", "1")]
    [InlineData(@"//a[@id = re:match(., '\d', 'g')]/@id", "1")]
    [InlineData("//a[re:match(., 'x') = false()]/@id", "1")]
    public void Matches_are_elements_as_in_Scrapy(string query, string expected) =>
        Assert.Equal(expected, string.Join(' ', FromHtml("<a id=1>12-34 56-78</a><a id=2>x</a>").XPath(query).GetAll()));
}
