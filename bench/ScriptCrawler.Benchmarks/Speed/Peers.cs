namespace ScriptCrawler.Benchmarks.Speed;

/// <summary>The same crawls by ScriptCrawler and its peers, which must agree on the results.</summary>
internal static class Peers
{
    private const int ShopPages = 10_000;

    // A run of a second is noisier than a run of a minute, and cheaper to repeat.
    private const int QuickRuns = 9;

    public static async Task RunAsync()
    {
        await using var manual = await PagesSite.StartAsync(PagesSite.PythonManual());
        await using var shop = await ShopSite.StartAsync(ShopPages);
        await CompareAsync("docs", manual.StartUrl, null, Crawler.Ours, Crawler.Scrapy, Crawler.Crawlee);
        await CompareAsync("shop", shop.StartUrl, null, Crawler.Ours, Crawler.Scrapy, Crawler.Crawlee);
        await CompareAsync("links", manual.StartUrl, manual, Crawler.Ours, Crawler.Scrapy, Crawler.Crawlee, Crawler.Wget2);
    }

    /// <param name="linksOnly">For a crawl with no items, the site that counts its pages.</param>
    private static async Task CompareAsync(string workload, string url, PagesSite? linksOnly, params Crawler[] crawlers)
    {
        using var folder = new TempFolder();
        await Crawler.Ours.CrawlAsync(folder, url, items: true);
        var expected = Crawler.ItemsIn(folder);
        double? ours = null;
        foreach (var crawler in crawlers)
        {
            var costs = new List<Cost>();
            while (costs.Count < (crawler == Crawler.Ours || crawler == Crawler.Wget2 ? QuickRuns : 1))
            {
                linksOnly?.Reset();
                costs.Add(await crawler.CrawlAsync(folder, url, items: linksOnly is null));
                Figures.Require(
                    linksOnly is null ? Crawler.ItemsIn(folder).SequenceEqual(expected) : linksOnly.Served == expected.Length,
                    $"on {workload}, {crawler.Name} found other pages or values than ScriptCrawler");
            }
            var seconds = costs.Select(cost => cost.Seconds).Median();
            ours ??= seconds;
            Console.WriteLine(
                $"  {workload,-6}{crawler.Name,-14}{expected.Length,6} pages {seconds,7:0.00} s {costs.Max(cost => cost.PeakMegabytes),5:0} MB {seconds / ours,6:0.0}x");
        }
    }
}
