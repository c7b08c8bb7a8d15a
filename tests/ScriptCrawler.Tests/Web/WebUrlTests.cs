using System.Text;
using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Web;

public class WebUrlTests
{
    private static readonly WebUrl Page = WebUrl.Parse("http://site.test/a/b?q=1")!;

    [Theory]
    [InlineData("", "/a/b?q=1")]
    [InlineData("#top", "/a/b?q=1")]
    [InlineData("?", "/a/b?")]
    [InlineData("c?x=../y#z", "/a/c?x=../y")]
    [InlineData("../../../c/./d/%2E%2e/", "/c/")]
    [InlineData("c/..", "/a/")]
    [InlineData("c//.../d", "/a/c//.../d")]
    [InlineData(" \\x\\\ty z\n", "/x/y%20z")]
    [InlineData("http:c", "/a/c")]
    [InlineData("/%7Ea%c3%zz%?%7e", "/%7Ea%c3%zz%?%7e")]
    [InlineData("/é{'}^?é{'}", "/%C3%A9%7B'%7D%5E?%C3%A9{%27}")]
    [InlineData("1a:b", "/a/1a:b")]
    public void A_relative_link_resolves_as_in_a_browser(string link, string expected) =>
        Assert.Equal("http://site.test" + expected, WebUrl.Parse(link, Page)?.Href);

    [Theory]
    [InlineData("HTTPS://Other.TEST:443", "https://other.test/")]
    [InlineData("https:other.test:0080?x", "https://other.test:80/?x")]
    [InlineData("\\/\\other.test:/", "http://other.test/")]
    [InlineData("//Bücher。ｔｅｓｔ", "http://xn--bcher-kva.test/")]
    [InlineData("//fa%C3%9F.test", "http://xn--fa-hia.test/")]
    [InlineData("//XN--not-punycode-9.test", "http://xn--not-punycode-9.test/")]
    [InlineData("//si\u180Et\u206Ce.test", "http://site.test/")]
    [InlineData("//0x7f.1", "http://127.0.0.1/")]
    [InlineData("//2130706433", "http://127.0.0.1/")]
    [InlineData("//010.0.0.1.", "http://8.0.0.1/")]
    [InlineData("//[1:0:0:2:0:0:0:3]:81", "http://[1:0:0:2::3]:81/")]
    [InlineData("//[::FFFF:1.2.3.4]", "http://[::ffff:102:304]/")]
    [InlineData("//a@b:c:d@other.test", "http://a%40b:c%3Ad@other.test/")]
    [InlineData("//:@other.test", "http://other.test/")]
    public void Hosts_and_ports_get_their_one_form(string link, string expected) => Assert.Equal(expected, WebUrl.Parse(link, Page)?.Href);

    [Theory]
    [InlineData("mailto:a@site.test")]
    [InlineData("java\nscript:go()")]
    [InlineData("file:///notes")]
    [InlineData("//")]
    [InlineData("//[oops")]
    [InlineData("//[::1%25eth0]")]
    [InlineData("//a b")]
    [InlineData("//xn--b.ü")]
    [InlineData("//a%2Fb")]
    [InlineData("//site.test:65536")]
    [InlineData("//1.2.3.256")]
    [InlineData("//1.2.3.4.5")]
    [InlineData("//name.09")]
    public void What_is_no_web_address_gives_null(string link) => Assert.Null(WebUrl.Parse(link, Page));

    [Theory]
    [InlineData("windows-1252", "é日", "%E9%26%2326085%3B")]
    [InlineData("shift_jis", "日本", "%93%FA%96{")]
    [InlineData("gb2312", "笑😀", "%D0%A6%26%23128512%3B")]
    [InlineData("utf-16", "é", "%C3%A9")]
    public void A_query_is_escaped_in_the_encoding_of_its_page(string label, string text, string expected) =>
        Assert.Equal($"/%C3%A9?{expected}", WebUrl.Parse($"/é?{text}", Page, Charsets.ForLabel(label))!.PathAndQuery);

    [Fact]
    public void The_parts_are_told_apart_and_the_password_is_masked()
    {
        var url = WebUrl.Parse("https://ann:secret@site.test:8443/p/q?x=1#y")!;

        Assert.Equal(("site.test", 8443, "site.test:8443", "https://site.test:8443", "/p/q", "x=1"), (url.Host, url.Port, url.HostKey, url.Origin, url.Path, url.Query));
        Assert.Equal("https://ann:***@site.test:8443/p/q?x=1", url.Display);
        Assert.Equal("http://***@site.test/", WebUrl.Parse("http://token@site.test")!.Display);
    }

    [Fact]
    public void Resolving_keeps_the_fragment_and_other_schemes()
    {
        Assert.Equal("http://site.test/a/c#x%20y", WebUrl.Resolve("c#x y", Page));
        Assert.Equal("mailto:Ann@site.test", WebUrl.Resolve(" MAILTO:Ann@site.test", Page));
    }

    [Fact]
    public void Any_text_gives_null_or_a_printable_URL_that_parses_to_itself() =>
        Samples.Joined("http:", "//", "/", "\\", ".", "..", "%2e", "%", "?", "#", "@", ":", "[", "]", "::", "a", "0x", "1", " ", "\0", "é", "\uD800", "xn--", new string('x', 300))
            .ForAll(text =>
            {
                if (WebUrl.Parse(text, Page) is { } url)
                {
                    Assert.True(Ascii.IsValid(url.Href) && url.Href.All(character => character is > ' ' and not '#'));
                    Assert.Equal(url.Href, WebUrl.Parse(url.Href)?.Href);
                    Assert.Equal(url.Anonymous, url.Origin + url.PathAndQuery);
                    Assert.DoesNotContain("/../", url.Path, StringComparison.Ordinal);
                }
            });
}
