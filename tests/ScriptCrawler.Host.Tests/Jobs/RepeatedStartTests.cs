namespace ScriptCrawler.Host.Tests.Jobs;

/// <summary>Start URLs that a list has more than once, on every frontier.</summary>
public sealed class RepeatedStartTests(PostgresServer server) : StoreCrawlTest(server)
{
    [Theory, On(Store.Memory, Store.Sqlite), On(Store.PostgreSql)]
    public async Task Repeats_are_fetched_once_and_counted_however_far_apart_they_are(Store store)
    {
        Site.OnOther(_ => Reply.Links());
        string[] paths = ["/a", "/a#top", .. Enumerable.Repeat("/b", 600), "/c", "/a"];

        var stats = await CrawlAsync(store, spider => spider.Start(paths.Select(path => Site.Url(path)), EmitPath));

        Assert.Equal(["/a", "/b", "/c"], Sorted);
        Assert.Equal(601, stats.Skipped["already seen"]);
    }

    [Theory, On(Store.Sqlite), On(Store.PostgreSql)]
    public async Task A_resumed_job_does_not_count_the_starts_of_its_earlier_run(Store store)
    {
        Site.OnOther(_ => Reply.Links());
        await CrawlAsync(store, spider => spider.Start([Site.Url("/a"), Site.Url("/b")], EmitPath));

        var stats = await CrawlAsync(store, spider => spider.Start([Site.Url("/a"), Site.Url("/b"), Site.Url("/c")], EmitPath));

        Assert.Equal(1, stats.Pages);
        Assert.Empty(stats.Skipped);
    }
}
