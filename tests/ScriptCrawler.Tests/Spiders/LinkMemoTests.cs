using CsCheck;
using ScriptCrawler.Selectors;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Tests.Web;
using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Spiders;

public sealed class LinkMemoTests
{
    private static readonly LinkQuery Anchors = new(["a"], ["href"], [], [], needsText: false);

    [Fact]
    public void A_remembered_link_is_the_one_that_the_page_itself_would_give()
    {
        var memo = new LinkMemo();
        var pageUrl = Gen.Select(
            Samples.OneOf("http://a.test", "https://a.test", "http://b.test", "http://user@a.test"),
            Samples.OneOf("/", "/x", "/x/", "/x/y", "/x/z?q=/1/", "/x/z?q=2"),
            (site, path) => WebUrl.Parse(site + path));
        var href = Samples.OneOf("/", "//", "\\", "..", ".", "p", "?", "#", "é", " ", "\t", "http:", "https://", "c.test").Array[0, 4].Select(string.Concat);
        var encoding = Samples.OneOf("utf-8", "latin1").Select(Charsets.ForLabel);

        Gen.Select(pageUrl, href, encoding).ForAll(
            sample =>
            {
                var (url, link, charset) = sample;
                var page = new Document(charset.GetBytes($"<a href=\"{link}\"></a>"), charset, ContentKind.Html, url, repairHtml: true);
                Assert.Equal(WebUrl.Parse(link, url, charset)?.Href, new PageLinks(page, Anchors, keepsRoutes: false, memo).Found.Select(found => found.Url.Href).SingleOrDefault());
            },
            cases: 20_000);
    }
}
