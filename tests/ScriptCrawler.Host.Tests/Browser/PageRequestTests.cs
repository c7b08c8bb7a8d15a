using ScriptCrawler.Spiders;

namespace ScriptCrawler.Host.Tests.Browser;

public sealed class PageRequestTests(SharedBrowser browser) : RenderTest(browser)
{
    [FactNeeding(Need.Chromium)]
    public async Task Frames_and_workers_fetch_through_the_chain_and_credentials_stay_at_their_origin()
    {
        using var other = new TestSite("127.0.0.2");
        other["/frame"] = Scripted("parent.postMessage(await get('/data'), '*')");
        other["/data"] = Reply.Text("frame");
        Site["/worker.js"] = Reply.Text("fetch('/moved', { method: 'POST', body: 'worker' }).then(answer => answer.text()).then(postMessage)", "text/javascript");
        Site["/moved"] = Reply.Redirect("/echo", 307);
        Site.On("/echo", hit => Reply.Text(hit.BodyText));
        Site["/"] = Scripted(
            "show(navigator.userAgent); onmessage = message => { show(message.data); new Worker('/worker.js').onmessage = reply => show(reply.data); }",
            $"<iframe src='{other.Url("/frame")}'></iframe>");
        (Spider.Settings.UserAgent, Spider.Settings.AllowPrivateAddresses) = ("Tester/1", true);

        var page = await RenderAsync(new Request(Site.Url(), Keep) { Headers = { ["Authorization"] = "Bearer key" } });

        Assert.Equal("Tester/1 frame worker", Shown(page));
        Assert.All(Site.Hits.Concat(other.Hits), hit => Assert.Equal("Tester/1", hit.Header("User-Agent")));
        Assert.Equal("Bearer key", Site.Hits[^1].Header("Authorization"));
        Assert.All(other.Hits, hit => Assert.Null(hit.Header("Authorization")));
    }

    [TheoryNeeding(Need.Chromium)]
    [InlineData("new Worker('/nested.js?1')")]
    [InlineData("new Worker('/nested.js?3')")]
    [InlineData("new Worker(URL.createObjectURL(new Blob([`new Worker('${origin}/nested.js?0', { type: 'module' }).onmessage = event => postMessage(event.data)`])))")]
    [InlineData("new SharedWorker('/shared.js').port")]
    public async Task Nested_and_shared_workers_fetch_through_the_chain(string worker)
    {
        const string Fetch = "Promise.all(['/data', '/secret'].map(url => fetch(url).then(response => response.text(), () => 'refused'))).then(texts => texts.join(' '))";
        Site["/robots.txt"] = Reply.Text("User-agent: *\nDisallow: /secret");
        Site.On("/data", hit => Reply.Text($"{hit.Header("User-Agent")} {hit.Header("Cookie")}"));
        Site["/nested.js?0"] = Reply.Text($"{Fetch}.then(postMessage)", "text/javascript");
        for (var depth = 1; depth <= 3; depth++)
        {
            Site[$"/nested.js?{depth}"] = Reply.Text($"new Worker('/nested.js?{depth - 1}').onmessage = event => postMessage(event.data)", "text/javascript");
        }
        Site["/shared.js"] = Reply.Text("importScripts('/imported.js')", "text/javascript");
        Site["/imported.js"] = Reply.Text($"onconnect = event => {Fetch}.then(text => event.ports[0].postMessage(text))", "text/javascript");
        Site["/"] = Scripted($"{worker}.onmessage = event => show(event.data)", "", "Set-Cookie: id=7");
        Spider.Settings.UserAgent = "Tester/1";

        Assert.Equal("Tester/1 id=7 refused", Shown(await RenderAsync()));
        Assert.DoesNotContain("/secret", Site.Pages);
    }

    [FactNeeding(Need.Chromium)]
    public async Task The_settings_credentials_do_not_follow_a_scripts_redirect_to_another_origin()
    {
        using var other = new TestSite();
        other["/away.js"] = Reply.Text("", "text/javascript");
        Site["/moved.js"] = Reply.Redirect(other.Url("/away.js"));
        Site["/"] = Reply.Html("<script src='/moved.js'></script>");
        Spider.Settings.Headers["Authorization"] = "Bearer key";

        await RenderAsync();

        Assert.Equal("Bearer key", Site.Hits.Single(hit => hit.Target == "/moved.js").Header("Authorization"));
        Assert.Null(other.Hits.Single(hit => hit.Target == "/away.js").Header("Authorization"));
    }

    [FactNeeding(Need.Chromium)]
    public async Task Another_origins_data_is_read_only_if_it_allows_that()
    {
        using var other = new TestSite();
        other["/open"] = Reply.Text("open", "text/plain", "Access-Control-Allow-Origin: *", "Access-Control-Allow-Headers: *");
        other["/closed"] = Reply.Text("closed");
        Site["/"] = Scripted($$"""show(await get('{{other.Url("/open")}}', { headers: { 'X-Key': '1' } })); show(await get('{{other.Url("/closed")}}'))""");

        Assert.Equal("open failed", Shown(await RenderAsync()));
    }

    [FactNeeding(Need.Chromium)]
    public async Task Bodies_of_every_kind_are_sent_whole()
    {
        Site.On("/size", hit => Reply.Text($"{hit.Body.Length} {hit.Body.LastOrDefault()}"));
        Site["/"] = Scripted("for (const body of [new Uint8Array([0, 255]), new Blob(['abc']), 'x'.repeat(300000)]) { show(await get('/size', { method: 'PUT', body })); }");

        Assert.Equal("2 255 3 99 300000 120", Shown(await RenderAsync()));
    }

    [FactNeeding(Need.Chromium)]
    public async Task A_proxy_gets_every_request_with_its_credentials()
    {
        Site["http://shop.example/"] = Scripted("show(await get('/data'))");
        Site["http://shop.example/data"] = Reply.Text("proxied");
        Spider.Settings.Proxy = $"http://user:key@127.0.0.1:{Site.Port}";

        Assert.Equal("proxied", Shown(await RenderAsync(new Request("http://shop.example/", Keep))));
        Assert.All(Site.Hits, hit => Assert.Equal("Basic dXNlcjprZXk=", hit.Header("Proxy-Authorization")));
    }

    [FactNeeding(Need.Chromium)]
    public async Task What_robots_txt_forbids_is_not_fetched_and_the_log_says_so()
    {
        Site["/robots.txt"] = Reply.Text("User-agent: *\nDisallow: /secret");
        Site["/"] = Scripted("show(await get('/secret'))");

        Assert.Equal("failed", Shown(await RenderAsync()));
        Assert.Equal(["/"], Site.Pages);
        Assert.Contains(Log.Lines, line => line.StartsWith("Warning", StringComparison.Ordinal) && line.Contains("/secret: robots.txt forbids it"));
    }

    [FactNeeding(Need.Chromium)]
    public async Task Requests_keep_to_HostConcurrency_and_a_script_that_may_be_kept_is_fetched_once()
    {
        Site.OnOther(async _ =>
        {
            await Task.Delay(30);
            return Reply.Text("x");
        });
        Site["/app.js"] = Reply.Text("", "text/javascript", "Cache-Control: max-age=600");
        var busy = Scripted("show((await Promise.all([...'abcdefgh'].map(name => get(name)))).join(''))", "<script src=/app.js></script>");
        (Site["/"], Site["/second"]) = (busy, busy);

        await CrawlAsync(new Request(Site.Url(), async page => Keep(await page.FetchAsync("/second"))));

        Assert.Equal("xxxxxxxx", Shown(Assert.Single(Pages)));
        Assert.InRange(Site.MostAtOnce, 1, 2);
        Assert.Single(Site.Pages, "/app.js");
    }

    [TheoryNeeding(Need.Chromium)]
    [InlineData(false, "/")]
    [InlineData(true, "/ /font /image /sound")]
    public async Task Images_fonts_and_media_load_only_on_request(bool renderMedia, string fetched)
    {
        Site["/"] = Scripted(
            "show('text')", "<style>@font-face { font-family: f; src: url(/font) } p { font-family: f }</style><img src=/image><audio src=/sound preload=auto></audio>");
        Spider.Settings.RenderMedia = renderMedia;

        await RenderAsync();

        Assert.Equal(fetched, string.Join(' ', Site.Pages.Distinct().Order()));
    }
}
