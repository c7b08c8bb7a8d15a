using ScriptCrawler.Spiders;

namespace ScriptCrawler.Tests.Spiders;

public sealed class UrlAdviceTests
{
    [Theory]
    [InlineData("urls.txt", "ReadUrls(\"urls.txt\")")]
    [InlineData("data/URLS.CSV", "\"http://local/URLS.CSV\"")]
    [InlineData(@"C:\data\feed.xml", "\"http://local/feed.xml\"")]
    [InlineData("file:///tmp/page.html", "names a file")]
    [InlineData("./saved", "names a file")]
    [InlineData("example.com", "\"https://example.com\"")]
    [InlineData("//example.com/a", "\"https://example.com/a\"")]
    [InlineData("example.com/urls.txt", "\"https://example.com/urls.txt\"")]
    [InlineData("/page/1.html", "\"https://example.com/page/1.html\"")]
    [InlineData("ftp://example.com/a.txt", "is not a valid http or https URL")]
    public void Text_that_is_no_URL_gets_the_advice_that_fits(string text, string advice) =>
        Assert.Contains(advice, Assert.Throws<ArgumentException>(() => new Spider().Start(text)).Message);
}
