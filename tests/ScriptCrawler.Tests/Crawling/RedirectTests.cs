using ScriptCrawler.Spiders;

namespace ScriptCrawler.Tests.Crawling;

public sealed class RedirectTests : TestCrawl
{
    [Fact]
    public async Task Start_requests_that_redirect_to_one_page_each_get_it_and_keep_their_request()
    {
        (Site["/a"], Site["/b"], Site["/page"]) = (Reply.Redirect("/page#top"), Reply.Redirect("/page", 301), Reply.Links());
        Spider.Settings.Concurrency = 1;
        Spider.Start([Site.Url("/a"), Site.Url("/b")], page => page.Emit(new { path = $"{page.Request.Url} {page.Url} {page.Depth}" }));

        await CrawlAsync();

        Assert.Equal([$"{Site.Url("/a")} {Site.Url("/page")} 0", $"{Site.Url("/b")} {Site.Url("/page")} 0"], Values());
        Assert.Equal(["/a", "/page", "/b", "/page"], Site.Pages);
    }

    [Fact]
    public async Task A_redirect_back_to_itself_is_followed_and_a_loop_is_reported()
    {
        Site.On("/gate", hit => hit.Header("Cookie") is null ? Reply.Redirect("/gate", 302, "Set-Cookie: a=1") : Reply.Links());
        (Site["/loop"], Site["/pool"]) = (Reply.Redirect("/pool"), Reply.Redirect("/loop"));
        Spider.Start([Site.Url("/gate"), Site.Url("/loop")], EmitPath);

        var stats = await CrawlAsync();

        Assert.Equal(["/gate"], Values());
        Assert.Contains("redirect", Assert.Single(stats.Failures).Key);
    }

    [Fact]
    public async Task The_answer_to_a_form_may_redirect_to_a_page_already_seen()
    {
        static void Welcome(Response page) => page.Emit(new { path = page.Css("p").Text() });
        Site.On("/", hit => Reply.Html($"<p>{hit.Header("Cookie")}</p><form method=post action=/login><input name=token value=t><input name=user></form>"));
        Site.On("/login", hit => Reply.Redirect("/", 303, $"Set-Cookie: sent={hit.BodyText}"));
        Spider.Start(Site.Url(), page => page.Submit("form", new { user = "a b" }, Welcome));

        await CrawlAsync();

        Assert.Equal(["sent=token=t&user=a+b"], Values());
    }

    [Fact]
    public async Task A_start_page_is_exempt_from_AllowDomains_but_may_not_redirect_out_of_them()
    {
        using var other = new TestSite("127.0.0.2");
        (Site["/"], Site["/moved"], Site["/out"]) = (Reply.Redirect("/moved"), Reply.Links(), Reply.Redirect(other.Url()));
        Spider.Settings.AllowPrivateAddresses = true;
        Spider.AllowDomains("shop.test");
        Spider.Start([Site.Url(), Site.Url("/out")], EmitPath);

        await CrawlAsync();

        Assert.Equal(["/moved"], Values());
        Assert.Empty(other.Hits);
        Assert.Contains("outside AllowDomains", Log.Text);
    }
}
