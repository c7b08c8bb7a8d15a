using ScriptCrawler.Http;
using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Http;

public class HostHeaderTests : SiteTests
{
    private static HttpOptions WithHost => Client.Plain with { Headers = new Headers { ["host"] = "shop.test" }, AllowPrivateAddresses = true };

    [Theory]
    [InlineData("127.0.0.1")]
    [InlineData("127.0.0.2")]
    [InlineData("127.0.0.3")]
    public async Task A_Host_in_the_settings_stays_with_its_host_through_redirects(string otherAddress)
    {
        using var other = new TestSite(otherAddress);
        (Site["/"], Site["/same"], other["/"]) = (Reply.Redirect("/same"), Reply.Redirect(other.Url()), Reply.Redirect(Site.Url("/back")));

        await Open(WithHost).GetAsync(Site.Url());

        Assert.Equal(["shop.test", "shop.test", "shop.test"], Site.Hits.Select(hit => hit.Header("Host")));
        Assert.Equal($"{otherAddress}:{other.Port}", Assert.Single(other.Hits).Header("Host"));
    }

    [Fact]
    public async Task A_host_that_is_only_allowed_gets_its_own_name_and_its_redirect_to_the_start_host_gets_the_setting()
    {
        using var allowed = new TestSite("127.0.0.3");
        allowed["/"] = Reply.Redirect(Site.Url());
        var client = Open(WithHost);
        client.Downloader.NameAllowedHost("127.0.0.1");
        client.Downloader.NameAllowedHost("127.0.0.3");

        await client.GetAsync(allowed.Url());

        Assert.Equal(($"127.0.0.3:{allowed.Port}", "shop.test"), (allowed.Hits[0].Header("Host"), Site.Hits[0].Header("Host")));
    }
}
