namespace ScriptCrawler.Host.Tests.Browser;

public sealed class CookieTests(SharedBrowser browser) : RenderTest(browser)
{
    [FactNeeding(Need.Chromium)]
    public async Task Cookies_go_both_ways_and_HttpOnly_ones_stay_hidden()
    {
        Spider.Cookies.Set(Site.Url(), "jar", "1");
        Site.On("/echo", hit => Reply.Text($"[{hit.Header("Cookie")}]", "text/plain", "Set-Cookie: late=4", "Set-Cookie: jar=; Max-Age=0"));
        Site["/"] = Scripted(
            """
            show(`[${document.cookie}]`);
            document.cookie = 'seen=changed';
            document.cookie = 'secret=forged';
            document.cookie = 'script=3';
            show(await get('/echo'));
            show(document.cookie.includes('late=4') && !document.cookie.includes('jar='));
            document.cookie = 'script=; max-age=0';
            document.cookie = 'last=é';
            """,
            "",
            "Set-Cookie: secret=2; HttpOnly",
            "Set-Cookie: seen=2; Max-Age=1000");

        Assert.Equal("[jar=1; seen=2] [jar=1; secret=2; seen=changed; script=3] true", Shown(await RenderAsync()));
        Assert.Equal(["last=é", "late=4", "secret=2", "seen=changed"], Spider.Cookies.GetAll(Site.Url()).Select(cookie => $"{cookie.Key}={cookie.Value}").Order());
    }

    [FactNeeding(Need.Chromium)]
    public async Task A_page_that_leaves_amid_its_requests_loses_no_cookie()
    {
        Site["/"] = Scripted("for (let n = 0; n < 200; n++) { get('/data?' + n); } location = '/next'", "", "Set-Cookie: session=1");
        Site["/next"] = Scripted("show(document.cookie)");

        Assert.Equal("session=1", Shown(await RenderAsync()));
        Assert.Equal("1", Spider.Cookies.Get(Site.Url(), "session"));
    }

    [FactNeeding(Need.Chromium)]
    public async Task With_cookies_off_none_is_sent()
    {
        Spider.Settings.Cookies = false;
        Site.On("/echo", hit => Reply.Text(hit.Header("Cookie") ?? "none"));
        Site["/"] = Scripted("document.cookie = 'a=1'; show(await get('/echo'))", "", "Set-Cookie: b=2");

        Assert.Equal("none", Shown(await RenderAsync()));
    }
}
