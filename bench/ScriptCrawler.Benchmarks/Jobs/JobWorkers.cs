using System.Diagnostics;

namespace ScriptCrawler.Benchmarks.Jobs;

/// <summary>One worker and then three, on PostgreSQL, against a slow site of many hosts.</summary>
internal static class JobWorkers
{
    private const int Pages = 9_000;
    private const int Hosts = 200;
    private static readonly TimeSpan Latency = TimeSpan.FromMilliseconds(100);

    public static async Task RunAsync()
    {
        await using var site = await ShopSite.StartAsync(Pages, Hosts, Latency);
        using var server = new PostgresServer { Syncs = true };
        using var folder = new TempFolder();
        folder.Write("shop.csx", ShopSite.Spider);
        string[] crawl = ["run", "shop.csx", "-a", $"url={site.StartUrl}", "-s", "AllowPrivateAddresses=true", "-O", "items.jsonl"];
        await InstalledCommand.MeasureAsync(folder, [.. crawl, "-s", "MaxPages=100"]);

        var one = await MeasureAsync(workers: 1);
        var three = await MeasureAsync(workers: 3);
        Console.WriteLine($"  Three workers are {three.Steady / one.Steady:N2} times as fast as one, and {three.Whole / one.Whole:N2} times from start to exit.");

        async Task<(double Steady, double Whole)> MeasureAsync(int workers)
        {
            File.Delete(folder["items.jsonl"]);
            var (database, servedBefore) = (server.CreateDatabase(), site.Served);
            var steady = SteadyRateAsync(site, servedBefore);
            var costs = await Task.WhenAll(
                Enumerable.Range(0, workers).Select(_ => InstalledCommand.MeasureAsync(folder, [.. crawl, "--job", server.UrlOf(database)])));
            ShopItems.RequireOneForEach(Pages, folder["items.jsonl"]);
            Figures.Require(site.Served - servedBefore == Pages, "a page was fetched twice");

            var rate = Pages / costs.Max(cost => cost.Seconds);
            var busy = server.Query(database, $"SELECT round(active_time * 1000 / {Pages}) FROM pg_stat_database WHERE datname = current_database()");
            var seen = server.Query(database, $"SELECT pg_total_relation_size('scriptcrawler.seen') / {Pages}");
            Console.WriteLine($"  {workers} at work: {await steady:N0} pages/s, and {rate:N0} from start to exit. "
                + $"A page takes {costs.Sum(cost => cost.ProcessorSeconds) * 1e6 / Pages:N0} µs of a worker's "
                + $"processor, {busy} µs in the database (waits included), and {seen} bytes of its seen set.");
            return (await steady, rate);
        }
    }

    /// <summary>The rate at which the site serves the middle four fifths of the pages.</summary>
    private static async Task<double> SteadyRateAsync(ShopSite site, long servedBefore)
    {
        var (first, startedAt) = await ReachAsync(Pages / 10);
        var (last, endedAt) = await ReachAsync(Pages * 9 / 10);
        return (last - first) / Stopwatch.GetElapsedTime(startedAt, endedAt).TotalSeconds;

        async Task<(long Served, long At)> ReachAsync(int pages)
        {
            await Eventually.True(() => site.Served - servedBefore >= pages);
            return (site.Served, Stopwatch.GetTimestamp());
        }
    }
}
