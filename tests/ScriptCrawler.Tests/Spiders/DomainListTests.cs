using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Spiders;

public sealed class DomainListTests
{
    [Theory]
    [InlineData("shop.test", "http://shop.test/", true)]
    [InlineData("shop.test", "https://a.b.SHOP.test:8443/", true)]
    [InlineData("shop.test", "http://shop.test./", true)]
    [InlineData("shop.test", "http://notshop.test/", false)]
    [InlineData("shop.test", "http://shop.test.evil.test/", false)]
    [InlineData("shop.test", "http://shop.test@evil.test/", false)]
    [InlineData("www.shop.test", "http://shop.test/", false)]
    [InlineData("https://Shop.test/", "http://www.shop.test/", true)]
    [InlineData("*.shop.test", "http://www.shop.test/", true)]
    [InlineData("bücher.test", "http://xn--bcher-kva.test/", true)]
    [InlineData("127.0.0.1:8080", "http://127.0.0.1:8080/", true)]
    [InlineData("127.0.0.1:8080", "http://127.0.0.1:8081/", false)]
    [InlineData("[::1]", "http://[::1]:81/", true)]
    public void A_domain_covers_itself_and_its_subdomains(string domain, string url, bool expected) =>
        Assert.Equal(expected, new DomainList(domain).Contains(WebUrl.Parse(url)));

    [Theory]
    [InlineData("shop.test/books")]
    [InlineData("shop.test, other.test")]
    [InlineData("")]
    public void What_is_not_a_domain_is_refused(string text) =>
        Assert.Contains("is not a domain", Assert.Throws<ArgumentException>(() => new DomainList(text)).Message);
}
