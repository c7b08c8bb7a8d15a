using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Host.Tests.Browser;

public sealed class WaitingTests(SharedBrowser browser) : RenderTest(browser)
{
    [FactNeeding(Need.Chromium)]
    public async Task Fetches_chained_by_timers_are_waited_for()
    {
        Site.OnOther(hit => Reply.Text(hit.Path[1..]));
        Site["/"] = Scripted("for (const name of ['a', 'b']) { await new Promise(go => setTimeout(go, 500)); show(await get('/' + name)); }");

        Assert.Equal("a b", Shown(await RenderAsync()));
    }

    [FactNeeding(Need.Chromium)]
    public async Task A_page_that_polls_and_streams_for_ever_is_taken()
    {
        Site["/stream"] = Reply.Stall;
        Site["/"] = Scripted("show('here'); new EventSource('/stream'); setInterval(() => get('/poll?' + Math.random()), 100)");
        Spider.Settings.Timeout = TimeSpan.FromSeconds(8);

        Assert.Equal("here", Shown(await RenderAsync()));
        Assert.Contains("It has not answered yet", Log.Text);
    }

    [FactNeeding(Need.Chromium)]
    public async Task WaitFor_outlasts_a_long_timer()
    {
        Site["/"] = Scripted("setTimeout(() => { show('late'); out.className = 'done'; }, 2800)");

        Assert.Equal("late", Shown(await RenderAsync(new Request(Site.Url(), Keep) { WaitFor = "p.done" })));
    }

    [TheoryNeeding(Need.Chromium)]
    [InlineData("p.never", "selector never matched", 4)]
    [InlineData("p::text[", "wrong selector", 60)]
    public async Task A_selector_that_cannot_match_is_quoted_and_not_retried(string css, string reason, int timeout)
    {
        Site["/"] = Scripted("");
        Spider.Settings.Timeout = TimeSpan.FromSeconds(timeout);

        await CrawlAsync(new Request(Site.Url(), Keep) { Actions = [PageAction.Click(css)] });

        Assert.Equal(reason, Assert.Single(Failures).Reason);
        Assert.Contains($"\"{css}\"", Failures.Single().Message);
    }

    [FactNeeding(Need.Chromium)]
    public async Task Clicks_are_real_and_stop_when_the_button_is_disabled()
    {
        Site.On("/more", hit => Reply.Text($"{hit.Attempt}"));
        Site["/"] = Scripted(
            "more.onmousedown = async event => { const n = await get('/more'); show(event.isTrusted && n); more.disabled = n == 3; }",
            "<div style='height: 3000px'></div><button id=more>More</button>");

        Assert.Equal("1 2 3", Shown(await RenderAsync(new Request(Site.Url(), Keep) { Actions = [PageAction.Click("#more", times: 50)] })));
    }

    [FactNeeding(Need.Chromium)]
    public async Task A_covered_element_is_clicked_all_the_same()
    {
        Site["/"] = Scripted("more.onclick = () => show('clicked')", "<button id=more>More</button><div style='position: fixed; inset: 0'></div>");

        Assert.Equal("clicked", Shown(await RenderAsync(new Request(Site.Url(), Keep) { Actions = [PageAction.Click("#more")] })));
    }

    [FactNeeding(Need.Chromium)]
    public async Task Scrolling_goes_on_while_the_page_grows()
    {
        Site.On("/more", hit => Reply.Text(hit.Attempt <= 3 ? $"{hit.Attempt}" : ""));
        Site["/"] = Scripted(
            """
            new IntersectionObserver(async ([seen]) => {
                const n = seen.isIntersecting && await get('/more');
                if (n) { show(n); list.style.height = 3000 * (+n + 1) + 'px'; }
            }).observe(end);
            """,
            "<div id=list style='height: 3000px'></div><p id=end>End</p>");

        Assert.Equal("1 2 3", Shown(await RenderAsync(new Request(Site.Url(), Keep) { Actions = [PageAction.Scroll(times: 50)] })));
    }

    [FactNeeding(Need.Chromium)]
    public async Task Dialogs_downloads_and_popups_do_not_block()
    {
        Site["/file"] = Reply.Text("x", "application/zip");
        Site["/"] = Scripted(
            "alert(1); show(confirm('?')); show(prompt('?', 'yes')); print(); open('/popup'); onbeforeunload = event => event.preventDefault();",
            "<a id=save href=/file download>Save</a> <a id=pop href=/popup target=_blank>Open</a> <input type=file>");

        var page = await RenderAsync(new Request(Site.Url(), Keep) { Actions = [PageAction.Click("#save"), PageAction.Click("#pop"), PageAction.Click("input")] });

        Assert.Equal("true yes", Shown(page));
        Assert.DoesNotContain("/popup", Site.Pages);
    }

    [FactNeeding(Need.Chromium)]
    public async Task An_endless_script_times_out_and_the_next_page_renders()
    {
        Site["/hang"] = Scripted("for (;;) {}");
        Site["/"] = Scripted("show('fine')");
        (Spider.Settings.Timeout, Spider.Settings.Retries) = (TimeSpan.FromSeconds(3), 0);

        await CrawlAsync(new Request(Site.Url("/hang"), Keep) { WaitFor = "#out" });

        Assert.Equal("timeout", Assert.Single(Failures).Reason);
        NewSpider();
        Assert.Equal("fine", Shown(await RenderAsync()));
    }
}
