using Microsoft.Extensions.Time.Testing;
using ScriptCrawler.Http;
using ScriptCrawler.Http.Cookies;
using ScriptCrawler.Tests.Web;
using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Http;

public class CookieJarTests
{
    private const string Page = "https://www.shop.co.uk/dir/page";

    private readonly FakeTimeProvider time = new(new DateTimeOffset(2030, 1, 1, 0, 0, 0, TimeSpan.Zero));
    private readonly CookieJar jar;

    public CookieJarTests() => jar = new CookieJar(time);

    [Theory]
    [InlineData("", "http://www.shop.co.uk:8080/dir", true)]
    [InlineData("", "https://www.shop.co.uk/directory", false)]
    [InlineData("", "https://a.www.shop.co.uk/dir/", false)]
    [InlineData("Path=/", "https://www.shop.co.uk/other", true)]
    [InlineData("Path=/é", "https://www.shop.co.uk/%E9/x", true)]
    [InlineData("DOMAIN = .Shop.co.uk", "https://cdn.shop.co.uk/dir/", true)]
    [InlineData("Domain=shop.co.uk", "https://myshop.co.uk/dir/", false)]
    [InlineData("Domain=co.uk", Page, false)]
    [InlineData("Domain=other.test", "https://other.test/dir/", false)]
    [InlineData("Secure", "http://www.shop.co.uk/dir/", false)]
    [InlineData("Expires=Thu, 01-Jan-70 00:00:01 GMT", Page, false)]
    [InlineData("Expires=31 Feb 2020 00:00:00", Page, true)]
    [InlineData("Max-Age=99999999999999999999; Expires=1 Jan 2020 0:0:0", Page, true)]
    [InlineData("Max-Age=-1", Page, false)]
    public void Attributes_decide_where_a_cookie_goes(string attributes, string url, bool isSent)
    {
        Receive($"id=1; {attributes}");

        Assert.Equal(isSent ? "1" : null, jar.Get(url, "id"));
    }

    [Fact]
    public void Longer_paths_come_first_then_older_cookies_and_expired_ones_not_at_all()
    {
        Receive("a=1; Path=/", "b=1; Path=/", "c=1", "a=2; Path=/", "brief=1; Max-Age=60", "__Host-x=1; Secure");
        time.Advance(TimeSpan.FromSeconds(60));

        Assert.Equal(["c1", "a2", "b1"], jar.For(WebUrl.Parse(Page)!).Select(cookie => cookie.Name + cookie.Value));
    }

    [Fact]
    public void An_address_has_no_parent_domain()
    {
        jar.Receive(WebUrl.Parse("http://192.0.2.1/")!, "id=1; Domain=0.2.1");

        Assert.Empty(jar.Snapshot());
    }

    [Fact]
    public void A_script_sets_reads_and_removes_cookies()
    {
        Receive("city=old; Domain=shop.co.uk");
        jar.Set(Page, "city", "東京");

        Assert.Equal("東京", jar.Get(Page, "city"));
        Assert.True(jar.Remove(Page, "city"));
        Assert.Empty(jar.GetAll(Page));
        Assert.Throws<ArgumentException>(() => jar.Set(Page, "city", "a; admin=1"));
    }

    [Fact]
    public void A_snapshot_restores_the_jar_and_the_version_moves_only_on_a_change()
    {
        Receive("a=1", "b=2; Secure; Max-Age=9");
        var (copy, version) = (new CookieJar(time), jar.Version);
        copy.Merge(jar.Snapshot());
        Receive("a=1");

        Assert.Equal(jar.Snapshot(), copy.Snapshot());
        Assert.Equal(version, jar.Version);
        Receive("a=; Max-Age=0");
        Assert.NotEqual(version, jar.Version);
    }

    [Fact]
    public void A_full_jar_drops_the_cookies_set_longest_ago()
    {
        Receive([.. Enumerable.Range(0, 200).Select(number => $"c{number}=1"), "huge=" + new string('x', 5000)]);
        Assert.Equal(Enumerable.Range(20, CookieTable.MostInDomain).Select(number => $"c{number}"), jar.GetAll(Page).Keys);

        jar.Merge(Enumerable.Range(0, CookieTable.MostInAll).Select(number => new StoredCookie("a", "1", $"h{number}.test", "/", true, false, false, null)));
        Assert.InRange(jar.Snapshot().Count, 1, CookieTable.MostInAll);
        Assert.Empty(jar.GetAll(Page));
    }

    [Fact]
    public void A_list_of_public_suffixes_has_wildcards_exceptions_and_other_scripts()
    {
        string[] domains = ["test", "a.wild", "own.wild", "xn--bcher-kva.test", "com.au", "github.io", "site.test"];

        Assert.Equal(["test", "a.wild", "xn--bcher-kva.test"], domains.Where(new PublicSuffixes(["// note", "*.wild", "!own.wild", "bücher.test"]).Contains));
        Assert.True(new PublicSuffixes(["*.bücher.test"]).Contains("a.xn--bcher-kva.test"));
    }

    [Theory]
    [InlineData("me.uk", false)]
    [InlineData("gouv.fr", false)]
    [InlineData("k12.ca.us", false)]
    [InlineData("github.io", false)]
    [InlineData("any.ck", false)]
    [InlineData("xn--55qx5d.cn", false)]
    [InlineData("www.ck", true)]
    [InlineData("go.fr", true)]
    public void No_site_sets_a_cookie_for_a_suffix_on_the_real_list(string domain, bool isShared)
    {
        jar.Receive(WebUrl.Parse($"https://one.{domain}/")!, $"a=1; Domain={domain}");

        Assert.Equal(isShared, jar.GetAll($"https://two.{domain}/").Count == 1);
    }

    [Fact]
    public void No_header_sets_a_cookie_for_another_site_or_one_that_breaks_the_Cookie_header() =>
        Samples.Joined("a=", "=", ";", "; Domain=", "; Path=", "; Max-Age=", "; Expires=", "shop.", "co.", "uk", ".", "/", "-", "9999", "31 Dec ", "1:2:3 ", "\r\n", "é", "日")
            .ForAll(header =>
            {
                Receive(header);
                Assert.Empty(jar.GetAll("https://other.co.uk/dir/page"));
                Assert.All(jar.GetAll(Page), cookie => Assert.False((cookie.Key + cookie.Value).AsSpan().ContainsAny(";\r\n")));
            });

    private void Receive(params string[] headers) => Array.ForEach(headers, header => jar.Receive(WebUrl.Parse(Page)!, header));
}
