using ScriptCrawler.Http;
using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Http;

public class RedirectTests : SiteTests
{
    [Theory]
    [InlineData(301, "POST", "GET")]
    [InlineData(302, "PUT", "PUT")]
    [InlineData(303, "PUT", "GET")]
    [InlineData(307, "POST", "POST")]
    [InlineData(308, "POST", "POST")]
    public async Task The_method_changes_as_in_a_browser(int status, string method, string expected)
    {
        Site["/"] = Reply.Redirect("next", status);
        var request = Client.Request(Site.Url(), method, ("Content-Type", "text/plain"));
        request.Body = "sent";
        await Open().GetAsync(request);

        var hit = Site.Hits[1];
        Assert.Equal(expected == "GET" ? ("GET", "", null) : (expected, "sent", "text/plain"), (hit.Method, hit.BodyText, hit.Header("Content-Type")));
    }

    [Theory]
    [InlineData("/m\u00C3\u00BCsli?%7e#x", "/m%C3%BCsli?%7e")]
    [InlineData("/caf\u00E9 noir", "/caf%E9%20noir")]
    public async Task Raw_bytes_in_Location_are_escaped_once(string location, string expected)
    {
        Site["/"] = Reply.Redirect(location);

        Assert.Equal(Site.Url(expected), (await Open().GetAsync(Site.Url())).Url);
    }

    [Theory]
    [InlineData("/", "too many redirects", 21)]
    [InlineData("file:///notes", "bad redirect", 1)]
    public async Task A_redirect_that_leads_nowhere_fails(string location, string reason, int requests)
    {
        Site["/"] = Reply.Redirect(location);

        Assert.Equal((reason, requests), ((await Open().FailureAsync(Site.Url())).Reason, Site.Hits.Count));
    }

    [Theory]
    [InlineData("<meta http-equiv=Refresh content=\"0; URL='new'\">", "/a/new")]
    [InlineData("<META CONTENT='1.5,new?x=1&amp;y=é' HTTP-EQUIV = 'REFRESH'>", "/a/new?x=1&y=%C3%A9")]
    [InlineData("<base href=/b/><meta http-equiv=refresh content=soon><meta http-equiv=refresh content='0;url=new'>", "/b/new")]
    [InlineData("<meta http-equiv=refresh content='300;url=new'>", "/a/")]
    [InlineData("<meta http-equiv=refresh content='0'>", "/a/")]
    [InlineData("<meta http-equiv=refresh content='0;url=/a/#x'>", "/a/")]
    [InlineData("<meta http-equiv=refresh content='0;url=javascript:go()'>", "/a/")]
    [InlineData("<!-- <meta http-equiv=refresh content='0;url=new'> -->", "/a/")]
    [InlineData("<noscript><meta http-equiv=refresh content='0;url=new'></noscript>", "/a/")]
    [InlineData("<script>w(\"<meta http-equiv=refresh content='0;url=new'>\")</script>", "/a/")]
    public async Task Only_a_real_and_prompt_meta_refresh_is_followed(string html, string expected)
    {
        Site["/a/"] = Reply.Html(html);

        Assert.Equal(Site.Url(expected), (await Open().GetAsync(Site.Url("/a/"))).Url);
    }

    [Fact]
    public async Task The_Refresh_header_is_followed()
    {
        Site["/"] = Reply.Html("", "Refresh: 0; url=/new");

        Assert.Equal(Site.Url("/new"), (await Open().GetAsync(Site.Url())).Url);
    }

    [Theory]
    [InlineData("request")]
    [InlineData("settings")]
    [InlineData("middleware")]
    public async Task Credentials_stay_within_the_first_origin(string source)
    {
        using var other = new TestSite();
        (Site["/"], Site["/same"], other["/"]) = (Reply.Redirect("/same"), Reply.Redirect(other.Url()), Reply.Redirect(Site.Url("/back")));
        var secrets = new Headers { ["Authorization"] = "secret", ["Proxy-Authorization"] = "secret", ["Cookie"] = "a=secret" };
        void AddIf(string when, DownloadRequest to) => secrets.Where(_ => source == when).ToList().ForEach(field => to.Headers.Add(field.Key, field.Value));
        var request = Client.Request(Site.Url());
        AddIf("request", request);
        var middleware = Client.Middleware((passing, next) =>
        {
            AddIf("middleware", passing);
            return next();
        });

        await Open(Client.Plain with { Headers = source == "settings" ? secrets : [] }, middleware).GetAsync(request);

        Assert.Equal([3, 3, 0, 0], Site.Hits.Concat(other.Hits).Select(hit => hit.Headers.Values.Count(value => value.Contains("secret"))));
    }

    [Fact]
    public async Task Credentials_in_the_settings_go_only_to_named_hosts()
    {
        using var linked = new TestSite("127.0.0.3");
        var headers = new Headers { ["Authorization"] = "secret", ["From"] = "me@site.test" };

        await Open(Client.Plain with { Headers = headers, AllowPrivateAddresses = true }).GetAsync(linked.Url());

        Assert.Equal((null, "me@site.test"), (linked.Hits[0].Header("Authorization"), linked.Hits[0].Header("From")));
    }

    [Fact]
    public async Task A_user_and_password_in_the_URL_become_Basic_authentication()
    {
        using var other = new TestSite();
        (Site["/"], Site["/same"]) = (Reply.Redirect(Site.Url("/same")), Reply.Redirect(other.Url()));

        await Open().GetAsync($"http://ann:p%40ss@127.0.0.1:{Site.Port}/");

        Assert.Equal(["Basic YW5uOnBAc3M=", "Basic YW5uOnBAc3M=", null], Site.Hits.Concat(other.Hits).Select(hit => hit.Header("Authorization")));
    }

    [Fact]
    public async Task Cookies_set_on_a_redirect_come_back_byte_for_byte_beside_those_of_the_request()
    {
        Site["/"] = Reply.Redirect("/next", 302, "Set-Cookie: a=t\u00C3\u00B4t\u00FF", "Set-Cookie: b=\"4,8\"", "Set-Cookie: own=jar");

        await Open().GetAsync(Client.Request(Site.Url(), "GET", ("Cookie", "own=1")));
        await Open(Client.Plain with { Cookies = false }).GetAsync(Site.Url());

        Assert.Equal(["own=1", "own=1; a=t\u00C3\u00B4t\u00FF; b=\"4,8\"", null, null], Site.Hits.Select(hit => hit.Header("Cookie")));
    }
}
