using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Host.Tests.Browser;

public sealed class NavigationTests(SharedBrowser browser) : RenderTest(browser)
{
    [FactNeeding(Need.Chromium)]
    public async Task Redirects_refreshes_and_scripts_lead_to_the_last_page()
    {
        Site["/"] = Reply.Redirect("/refresh");
        Site["/refresh"] = Reply.Html("<meta http-equiv=refresh content='0; url=/slow-refresh'>");
        Site["/slow-refresh"] = Reply.Html("<meta http-equiv=refresh content='4; url=/script'>");
        Site["/script"] = Scripted("setTimeout(() => location.replace('/end'), 200)");
        Site["/end"] = Scripted("show(document.referrer); history.pushState({}, '', '/elsewhere'); location.hash = 'x'");

        var page = await RenderAsync();

        Assert.Equal((Site.Url("/end"), Site.Url("/script")), (page.Url, Shown(page)));
        Assert.Equal(["/", "/refresh", "/slow-refresh", "/script", "/end"], Site.Pages);
    }

    [FactNeeding(Need.Chromium)]
    public async Task Scope_and_robots_are_checked_before_a_script_gets_anywhere()
    {
        using var other = new TestSite("127.0.0.2");
        Site["/robots.txt"] = Reply.Text("User-agent: *\nDisallow: /secret");
        Site["/"] = Scripted($"location = '{other.Url()}'");
        Site["/second"] = Scripted("location = '/secret'");
        Spider.AllowDomains("127.0.0.1");
        Spider.Settings.AllowPrivateAddresses = true;
        Spider.Start(Get("/second"));

        await CrawlAsync();

        Assert.Empty(Pages);
        Assert.Empty(Failures);
        Assert.Empty(other.Hits);
        Assert.Equal(["/", "/second"], Site.Pages.Order());
    }

    [FactNeeding(Need.Chromium)]
    public async Task A_form_that_a_script_posts_is_sent_once()
    {
        Site["/"] = Scripted("document.forms[0].submit()", "<form method=post action=/in><input name=who value='é &'></form>");
        Site.On("/in", hit => Scripted($"show('{hit.Method} {hit.Header("Content-Type")} {hit.BodyText}')"));

        Assert.Equal("POST application/x-www-form-urlencoded who=%C3%A9+%26", Shown(await RenderAsync()));
        Assert.Equal(["/", "/in"], Site.Pages);
    }

    [TheoryNeeding(Need.Chromium)]
    [InlineData("", "here there there here", 307, "own own own null")]
    [InlineData("", "there here", 308, "own null")]
    [InlineData("", "here here", 303, "own none")]
    [InlineData("<meta name=referrer content=no-referrer>", "here", 0, "null")]
    public async Task A_form_posts_its_origin_until_another_origin_passes_it_on(string head, string servers, int status, string origins)
    {
        using var other = new TestSite();
        var hops = servers.Split(' ').Select((server, number) => (Site: server == "here" ? Site : other, Path: $"/{number}")).ToList();
        foreach (var (hop, next) in hops.Zip(hops.Skip(1)))
        {
            hop.Site[hop.Path] = Reply.Redirect(next.Site.Url(next.Path), status);
        }
        hops[^1].Site[hops[^1].Path] = Reply.Links();
        Site["/"] = Scripted("document.forms[0].submit()", $"{head}<form method=post action='{hops[0].Site.Url("/0")}'></form>");

        await RenderAsync();

        var sent = hops.Select(hop => hop.Site.Hits.Single(hit => hit.Target == hop.Path).Header("Origin") ?? "none");
        Assert.Equal(origins.Replace("own", Site.Url().TrimEnd('/')), string.Join(' ', sent));
    }

    [FactNeeding(Need.Chromium)]
    public async Task Opening_a_URL_in_the_same_window_is_a_navigation()
    {
        Site["/"] = Scripted("open('/next', '_self')");
        Site["/next"] = Scripted("show('next')");

        Assert.Equal("next", Shown(await RenderAsync()));
    }

    [FactNeeding(Need.Chromium)]
    public async Task After_a_click_that_navigates_the_other_actions_run_on_the_new_page()
    {
        Site["/"] = Reply.Links("/next");
        Site["/next"] = Scripted("more.onclick = () => show('clicked')", "<a href=/too-far>On</a><button id=more>More</button>");

        var page = await RenderAsync(new Request(Site.Url(), Keep) { Actions = [PageAction.Click("a"), PageAction.Click("#more")] });

        Assert.Equal((Site.Url("/next"), "clicked"), (page.Url, Shown(page)));
    }

    [FactNeeding(Need.Chromium)]
    public async Task A_reload_is_followed_only_with_a_new_cookie()
    {
        Site.On("/", hit => hit.Header("Cookie") is null
            ? Scripted("document.cookie = 'pass=1'; location.reload()")
            : Scripted("show('in'); setTimeout(() => location.reload(), 50)"));

        Assert.Equal("in", Shown(await RenderAsync()));
        Assert.Equal(["/", "/"], Site.Pages);
    }

    [FactNeeding(Need.Chromium)]
    public async Task Going_back_or_to_another_scheme_leaves_the_page_as_it_is()
    {
        Site["/"] = Scripted("show('here'); onload = () => { location = 'mailto:nobody@mail.example'; setTimeout(() => history.back(), 100); }");

        Assert.Equal("here", Shown(await RenderAsync()));
    }

    [FactNeeding(Need.Chromium)]
    public async Task A_first_script_can_go_back_only_within_its_page()
    {
        Site["/"] = Scripted("history.back(); history.go(-2); history.pushState(1, ''); onpopstate = () => show('back'); history.back();");

        Assert.Equal("back", Shown(await RenderAsync()));
    }
}
