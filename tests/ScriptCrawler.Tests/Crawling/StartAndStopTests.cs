using ScriptCrawler.Crawling;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Routing;

namespace ScriptCrawler.Tests.Crawling;

public sealed class StartAndStopTests : TestCrawl
{
    [Fact]
    public void A_harder_stop_takes_over_and_a_softer_one_does_not()
    {
        using var ending = new CrawlEnding();

        ending.Stop(StopLevel.Draining, "MaxPages");
        Assert.Equal(("MaxPages", false), (ending.Reason, ending.Has(StopLevel.Stopping)));
        ending.Stop(StopLevel.Stopping, "MaxTime");
        ending.Stop(StopLevel.Stopping, "stopped");
        ending.Stop(StopLevel.Draining, "MaxItems");
        Assert.Equal(("MaxTime", true, false), (ending.Reason, ending.Has(StopLevel.Stopping), ending.Has(StopLevel.Aborting)));
        ending.Stop(StopLevel.Aborting, "interrupted");
        ending.Fail(new IOException());
        Assert.Equal("failed", ending.Reason);
    }

    [Fact]
    public async Task A_stop_in_OnClose_leaves_the_reason()
    {
        Site["/"] = Reply.Links();
        Spider.Start(Site.Url());
        Spider.OnClose(_ => Spider.Stop("too late"));

        Assert.Equal("finished", (await CrawlAsync()).Reason);
    }

    [Fact]
    public async Task A_start_request_is_fetched_while_its_source_waits_to_give_the_next()
    {
        using var wasFetched = new ManualResetEventSlim();
        Site.OnOther(_ =>
        {
            wasFetched.Set();
            return Reply.Links();
        });
        IEnumerable<string> Urls()
        {
            yield return Site.Url("/first");
            yield return Site.Url(wasFetched.Wait(Eventually.Patience / 2) ? "/in-time" : "/too-late");
        }
        Spider.Start(Urls(), EmitPath);

        await CrawlAsync();

        Assert.Equal(["/first", "/in-time"], Values());
    }

    [Fact]
    public async Task An_endless_list_of_starts_does_not_keep_a_crawl_with_MaxDepth_from_their_links()
    {
        Site.OnOther(hit => hit.Target is "/0" or "/15000" ? Reply.Links($"/item{hit.Target}") : Reply.Links());
        (Spider.Settings.MaxDepth, Spider.Settings.MaxItems) = (2, 2);
        Spider.Start(Enumerable.InfiniteSequence(0, 1).Select(number => Site.Url($"/{(number % 5000 == 0 ? number : 1)}")));
        Spider.Rule(Spider.Links(), EmitPath);

        await CrawlAsync();

        Assert.Equal(["/item/0", "/item/15000"], Values());
        Assert.Equal(["/item/0", "/15000", "/item/15000"], Site.Pages.Where(page => page.Contains("item") || page == "/15000"));
    }

    [Fact]
    public void Closures_for_one_place_get_short_keys_and_are_found_by_those_of_format_1()
    {
        var registry = new CallbackRegistry();
        var closures = Enumerable.Range(0, 3000).Select(n => (Action<Response>)(page => page.Emit(new { n }))).ToList();

        var keys = closures.ConvertAll(closure => registry.Declare(closure, "start:/find?q=c++"));

        Assert.Equal(["start:/find?q=c++", "start:/find?q=c+++1", "start:/find?q=c+++2999"], [keys[0], keys[1], keys[^1]]);
        Assert.Equal(closures, keys.Select(key => registry.Find(key).Code));
        Assert.Same(closures[3], registry.Find("start:/find?q=c+++++").Code);
    }

    [Fact]
    public async Task With_one_request_at_a_time_items_come_in_the_order_of_the_links()
    {
        string[] paths = [.. Enumerable.Range(0, 40).Select(number => $"/{number}")];
        Site.OnOther(hit => hit.Target == "/" ? Reply.Links(paths) : Reply.Links());
        Spider.Settings.Concurrency = 1;
        Spider.Start(Site.Url());
        Spider.Rule(Spider.Links(), async page =>
        {
            await Task.Delay(page.Url[^1] % 2 * 10);
            EmitPath(page);
        });

        await CrawlAsync();

        Assert.Equal(paths, Items.Select(item => (string)item["path"]));
    }
}
