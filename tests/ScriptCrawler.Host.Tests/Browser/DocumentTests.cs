using System.Text;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Host.Tests.Browser;

public sealed class DocumentTests(SharedBrowser browser) : RenderTest(browser)
{
    [FactNeeding(Need.Chromium)]
    public async Task The_tree_is_utf8_with_its_doctype_and_the_documents_headers()
    {
        var html = "<!DOCTYPE html><meta charset=windows-1252><p id=out>café</p><script>out.append(' \\u2603 \\ud800')</script>";
        Site["/"] = Reply.Bytes(Encoding.Latin1.GetBytes(html), "text/html", "X-Edition: 7", "Content-Disposition: attachment");

        var page = await RenderAsync();

        Assert.StartsWith("<!DOCTYPE html>", page.Text);
        Assert.Equal("café ☃ \uFFFD", Shown(page));
        Assert.Equal("7", page.Headers["X-Edition"]);
        Assert.Equal(["/"], Site.Pages);
    }

    [FactNeeding(Need.Chromium)]
    public async Task An_undeclared_encoding_is_guessed_as_for_a_plain_download()
    {
        const string Text = "Вчера вечером в нашем городе открылась новая библиотека";
        Site["/"] = Reply.Bytes(Web.Charsets.ForLabel("koi8-r").GetBytes($"<!--{new string(' ', 300_000)}--><p id=out>{Text}"), "text/html");

        Assert.Equal(Text, Shown(await RenderAsync()));
    }

    [FactNeeding(Need.Chromium)]
    public async Task An_xhtml_page_with_empty_elements_keeps_its_text()
    {
        Site["/"] = Reply.Text("""<html xmlns="http://www.w3.org/1999/xhtml"><body><script src="/s.js"/><p id="out">é</p></body></html>""", "application/xhtml+xml");

        Assert.Equal("é", Shown(await RenderAsync()));
    }

    [FactNeeding(Need.Chromium)]
    public async Task A_response_that_is_not_html_is_passed_on_as_it_came()
    {
        Site["/"] = Reply.Text("""{"a": "<b>"}""", "application/json");

        Assert.Equal("""{"a": "<b>"}""", (await RenderAsync()).Text);
    }

    [FactNeeding(Need.Chromium)]
    public async Task A_503_is_retried_and_an_accepted_404_is_rendered()
    {
        Site.On("/", hit => hit.Attempt == 1 ? Reply.Empty(503, "Retry-After: 1") : Scripted("show('gone')") with { Status = 404 });

        var page = await RenderAsync(new Request(Site.Url(), Keep) { AcceptStatus = [404] });

        Assert.Equal((404, "gone"), (page.Status, Shown(page)));
    }

    [FactNeeding(Need.Chromium)]
    public async Task A_tree_that_outgrows_MaxBodySize_fails()
    {
        Site["/"] = Scripted("show('x'.repeat(20000))");
        Spider.Settings.MaxBodySize = 10_000;

        await CrawlAsync();

        Assert.Equal("too large", Assert.Single(Failures).Reason);
    }

    [FactNeeding(Need.Chromium)]
    public async Task Megabytes_go_into_the_browser_and_come_out()
    {
        Site.OnOther(_ => Reply.Text(new string('x', 1_000_000)));
        Site["/"] = Scripted("out.title = (await Promise.all([...'12345678'].map(n => get('/big?' + n)))).join('')");
        Spider.Settings.HostConcurrency = 8;

        Assert.Equal(8_000_000, (await RenderAsync()).Css("#out").Attr("title").Length);
    }

    [FactNeeding(Need.Chromium)]
    public async Task Rendered_and_plain_copies_are_cached_apart_and_a_navigation_replays()
    {
        using var cache = new TempFolder();
        Site["/"] = Scripted("location = '/next'");
        Site["/next"] = Scripted("show('rendered')");
        Spider.Settings.Cache = cache.Path;
        await RenderAsync();
        var hits = Site.Hits.Count;

        NewSpider();
        (Spider.Settings.Cache, Spider.Settings.Offline) = (cache.Path, true);
        Assert.Equal("rendered", Shown(await RenderAsync()));
        NewSpider();
        (Spider.Settings.Cache, Spider.Settings.Offline, Spider.Settings.Render) = (cache.Path, true, false);
        Assert.Equal("", Shown(await RenderAsync(Get("/next"))));
        Assert.Equal(hits, Site.Hits.Count);
    }
}
