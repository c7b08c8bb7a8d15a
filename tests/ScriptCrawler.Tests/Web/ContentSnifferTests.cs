using System.Text;
using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Web;

public class ContentSnifferTests
{
    [Theory]
    [InlineData("TEXT/HTML ; charset=utf-8", "{}", "Html")]
    [InlineData("text/plain", "<html>", "Text")]
    [InlineData("text/plain", "PK\u0003\u0004", "Binary")]
    [InlineData("application/atom+xml", "", "Xml")]
    [InlineData("application/ld+json", "", "Json")]
    [InlineData("text/csv", "", "Text")]
    [InlineData("image/png", "<html>", "Binary")]
    [InlineData(null, "\uFEFF\n<!doctype html>", "Html")]
    [InlineData("*/*", "<p>", "Html")]
    [InlineData("html", "<?xml version='1.0'?><rss>", "Xml")]
    [InlineData(null, "<?xml version='1.0'?><html>", "Html")]
    [InlineData(null, "[1]", "Json")]
    [InlineData(null, "%PDF-1.7", "Binary")]
    [InlineData(null, "", "Text")]
    public void A_declared_type_is_believed_and_the_bytes_decide_without_one(string? contentType, string body, string expected) =>
        Assert.Equal(expected, ContentSniffer.KindOf(contentType, Encoding.UTF8.GetBytes(body)).ToString());
}
