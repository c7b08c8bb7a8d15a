namespace ScriptCrawler.Benchmarks.Speed;

/// <summary>The crawl of the Python manual: plain, with --warc, and from that archive. All must give the same items.</summary>
internal static class ArchiveCost
{
    private const string Archive = "docs.warc.gz";
    private const int Runs = 15;

    public static async Task RunAsync()
    {
        await using var manual = await PagesSite.StartAsync(PagesSite.PythonManual());
        using var folder = new TempFolder();
        await Crawler.Ours.CrawlAsync(folder, manual.StartUrl, items: true);
        var expected = Crawler.ItemsIn(folder);
        var costs = new[] { With("plain"), With("--warc", "--warc", Archive), With("Mirror", "-s", $"Mirror={Archive}") }
            .Select(crawler => (Crawler: crawler, Runs: new List<Cost>())).ToList();
        for (var run = 0; run < Runs; run++)
        {
            File.Delete(folder[Archive]);
            foreach (var (crawler, runs) in costs)
            {
                runs.Add(await crawler.CrawlAsync(folder, manual.StartUrl, items: true));
                Figures.Require(Crawler.ItemsIn(folder).SequenceEqual(expected), $"the crawl with {crawler.Name} gave other items");
            }
        }
        var plain = costs[0].Runs.Select(cost => cost.Seconds).Median();
        foreach (var (crawler, runs) in costs)
        {
            var seconds = runs.Select(cost => cost.Seconds).Median();
            Console.WriteLine(
                $"  {crawler.Name,-8}{seconds,6:0.00} s {runs.Max(cost => cost.PeakMegabytes),5:0} MB {seconds / plain,6:0.00}x");
        }
        Console.WriteLine(
            $"  the archive of {expected.Length} pages takes {new FileInfo(folder[Archive]).Length / (double)(1 << 20):0.0} MB");
    }

    private static Crawler With(string name, params string[] flags) =>
        new(name, (url, items) => [.. Crawler.Ours.Command(url, items), .. flags]);
}
