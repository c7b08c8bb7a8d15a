using System.Text.Json.Nodes;

namespace ScriptCrawler.Benchmarks.Jobs;

/// <summary>Crawls of a million items, from 10,000 pages, into a history and into Parquet. Each figure is for the whole process.</summary>
internal static class MillionItems
{
    private const int Pages = 10_000;

    // The keys come in no order, which is the hard case for an index.
    private const string Spider = """
        Key("url");
        Start(Arg("url"), Products);
        Rule(Links(allow: "/product/"), Products, follow: true);
        var (week, every) = (Arg("week", 0), Arg("every", 1));

        void Products(Response page)
        {
            var (title, first) = (page.Css("h1").Text(), long.Parse(page.Url.Split('/')[^1]) * 100);
            for (var n = first; n < first + 100; n++)
                page.Emit(new
                {
                    url = $"https://shop.example/product/{n * 2654435761 % 4294967296:x8}", title = $"{title}, variant {n % 100}",
                    price = (n % 997) + (n % every == 0 ? week : 0) + 0.99, inStock = n % 7 > 0, tags = new[] { "sturdy", $"size {n % 9}" },
                });
        }
        """;

    public static Task WithHistoryAsync() => WithShopAsync(async (folder, crawl) =>
    {
        Report("no history", await crawl(["-O", "items.jsonl"]), "");
        await RunAsync("first run", "0", "1", "new", 1_000_000);
        await RunAsync("nothing changed", "0", "1", "unchanged", 1_000_000);
        await RunAsync("1% changed", "1", "100", "changed", 10_000);
        await RunAsync("all changed", "2", "1", "changed", 1_000_000);

        async Task RunAsync(string label, string week, string every, string count, long expected)
        {
            var before = new FileInfo(folder["shop.db"]) is { Exists: true } old ? old.Length : 0;
            var cost = await crawl(["--history", "shop.db", "--changes", "changes.jsonl", "--stats", "stats.json", "-a", $"week={week}", "-a", $"every={every}"]);
            var counts = JsonNode.Parse(folder.Read("stats.json"))!["history"]!;
            Figures.Require((long)counts[count]! == expected, $"{label} gave {counts.ToJsonString()}");
            Report(label, cost, $", the file grew by {(new FileInfo(folder["shop.db"]).Length - before) / 1e6:N2} MB");
        }
    });

    public static Task ToParquetAsync() => WithShopAsync(async (folder, crawl) =>
    {
        foreach (var (file, pages) in new[] { ("items.jsonl", Pages), ("items.parquet", Pages / 4), ("items.parquet", Pages) })
        {
            var cost = await crawl(["-O", file, "-s", $"MaxPages={pages}"]);
            Report($"{pages * 100:N0} items to {file}", cost, $", a file of {new FileInfo(folder[file]).Length / 1e6:N0} MB");
        }
    });

    private static async Task WithShopAsync(Func<TempFolder, Func<string[], Task<Cost>>, Task> measure)
    {
        await using var site = await ShopSite.StartAsync(Pages);
        using var folder = new TempFolder();
        folder.Write("shop.csx", Spider);
        await CrawlAsync(["-s", "MaxPages=10", "-O", "items.jsonl"]);
        await measure(folder, CrawlAsync);

        Task<Cost> CrawlAsync(string[] more) =>
            InstalledCommand.MeasureAsync(folder, ["run", "shop.csx", "-a", $"url={site.StartUrl}", "-s", "HostConcurrency=32", .. more]);
    }

    private static void Report(string label, Cost cost, string more) => Console.WriteLine($"  {label}: {cost.Seconds:N1} s, {cost.PeakMegabytes:N0} MB{more}");
}
