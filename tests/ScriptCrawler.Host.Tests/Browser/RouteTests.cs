namespace ScriptCrawler.Host.Tests.Browser;

/// <summary>In an app that is rendered, "#/shoes" names a page.</summary>
public sealed class RouteTests(SharedBrowser browser) : RenderTest(browser)
{
    private const string ShowsRoute = "out.textContent = location.hash || 'home'";

    [FactNeeding(Need.Chromium)]
    public async Task Starts_rule_links_and_follows_reach_their_routes_and_other_fragments_stay_one_page()
    {
        Site["/"] = Scripted(ShowsRoute, "<a href='#/shoes/1'>1</a><a href='/#!/shoes/2'>2</a><a href='#/cart'>3</a><a href='#shoes'>4</a><a href='#!'>5</a>");
        Spider.Start(Site.Url("/#/caps"), page => page.Follow("#/belts", Keep));
        Spider.Rule(Spider.Links(deny: "#/cart"), Keep);

        await CrawlAsync(Get("/#/hats"));

        Assert.Equal(["#!/shoes/2", "#/belts", "#/hats", "#/shoes/1", "home"], Pages.Select(Shown).Order(StringComparer.Ordinal));
        Assert.All(Pages, page => Assert.Equal(Site.Url("/" + Shown(page).Replace("home", "")), page.Url));
    }

    [FactNeeding(Need.Chromium)]
    public async Task A_route_outlasts_a_redirect_unless_that_names_its_own()
    {
        (Site["/old"], Site["/sale"], Site["/app"]) = (Reply.Redirect("/app", 301), Reply.Redirect("/app#/sale"), Scripted(ShowsRoute));
        Site["/script"] = Scripted("location.href = '/app#/moved'");
        Spider.Start([Site.Url("/sale#/hats"), Site.Url("/script#/hats")], Keep);

        await CrawlAsync(Get("/old#/shoes"));

        Assert.Equal(["#/moved", "#/sale", "#/shoes"], Pages.Select(Shown).Order(StringComparer.Ordinal));
    }

    [FactNeeding(Need.Chromium)]
    public async Task The_cache_keeps_each_route_apart()
    {
        using var folder = new TempFolder();
        Site["/"] = Scripted(ShowsRoute);
        foreach (var isOffline in new[] { false, true })
        {
            NewSpider();
            (Spider.Settings.Cache, Spider.Settings.Offline) = (folder.Path, isOffline);
            Spider.Start(Site.Url("/#/a"), Keep);

            await CrawlAsync(Get("/#/b"));

            Assert.Equal(["#/a", "#/b"], Pages.Select(Shown).Order(StringComparer.Ordinal));
        }
    }

    [FactNeeding(Need.Chromium)]
    public async Task Without_rendering_a_route_is_only_a_fragment()
    {
        Site["/"] = Reply.Links("#/shoes");
        Spider.Settings.Render = false;
        Spider.Rule(Spider.Links(), Keep);
        Spider.Start(Site.Url("/#/caps"), Keep);

        await CrawlAsync(Get("/#/hats"));

        Assert.Equal(Site.Url(), Assert.Single(Pages).Url);
    }
}
