namespace ScriptCrawler.Benchmarks.Jobs;

/// <summary>The same crawl with and without a job, in alternation, timed from the start of the process to its end.</summary>
internal static class JobRate
{
    private const int Pages = 50_000;
    private const int Rounds = 3;

    public static async Task RunAsync()
    {
        await using var site = await ShopSite.StartAsync(Pages);
        using var folder = new TempFolder();
        folder.Write("shop.csx", ShopSite.Spider);
        string[] crawl = ["run", "shop.csx", "-a", $"url={site.StartUrl}", "-s", "HostConcurrency=32", "-O", "items.jsonl"];
        await InstalledCommand.MeasureAsync(folder, [.. crawl, "-s", "MaxPages=2000"]);

        var (memory, job) = (new List<Cost>(), new List<Cost>());
        for (var round = 0; round < Rounds; round++)
        {
            memory.Add(await CrawlAsync(folder, crawl));
            job.Add(await CrawlAsync(folder, [.. crawl, "--job", $"job{round}"]));
        }
        var share = Report("on SQLite", job) / Report("in memory", memory);
        Console.WriteLine($"  The job runs at {share:P0} of the rate in memory, and takes {new FileInfo(folder["job0/job.sqlite"]).Length / Pages} bytes a page.");
    }

    private static async Task<Cost> CrawlAsync(TempFolder folder, string[] arguments)
    {
        File.Delete(folder["items.jsonl"]);
        var cost = await InstalledCommand.MeasureAsync(folder, arguments);
        ShopItems.RequireOneForEach(Pages, folder["items.jsonl"]);
        return cost;
    }

    private static double Report(string label, List<Cost> runs)
    {
        var rates = runs.ConvertAll(run => Pages / run.Seconds);
        Console.WriteLine($"  {label}: {rates.Median():N0} pages/s ({rates.Min():N0} to {rates.Max():N0}), "
            + $"{runs.Select(run => run.ProcessorSeconds).Median() * 1e6 / Pages:N0} µs of processor a page, {runs.Max(run => run.PeakMegabytes):N0} MB");
        return rates.Median();
    }
}
