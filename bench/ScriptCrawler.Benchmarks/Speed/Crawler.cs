using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;

namespace ScriptCrawler.Benchmarks.Speed;

/// <summary>One crawler's command line for the work of bench/peers/outline.csx.</summary>
/// <param name="Command">From the start URL and "true" or "false" for items. It writes items.jsonl.</param>
internal sealed record Crawler(string Name, Func<string, string, string[]> Command)
{
    private const string ItemsFile = "items.jsonl";

    public static Crawler Ours { get; } = new("ScriptCrawler", (url, items) =>
        [InstalledCommand.Path, "run", Peer("outline.csx"), "-a", $"url={url}", "-a", $"items={items}", "-O", ItemsFile]);

    public static Crawler Scrapy { get; } = new("Scrapy", (url, items) =>
        ["/usr/bin/python3", "-B", "-m", "scrapy", "runspider", Peer("outline_scrapy.py"), "-a", $"url={url}", "-a", $"items={items}", "-O", ItemsFile]);

    public static Crawler Crawlee { get; } = new("Crawlee", (url, items) =>
        ["env", $"NODE_PATH={Repository.PathOf("artifacts/peers/node_modules")}", "node", Peer("outline_crawlee.cjs"), url, items, ItemsFile]);

    public static Crawler Wget2 { get; } = new("wget2", (url, _) =>
        ["wget2", "--quiet", "--recursive", "--level=0", "--max-threads=16", "--follow-tags=a/href", @"--accept-regex=\.html($|#)", "--delete-after", url]);

    /// <summary>The items of the last crawl in the folder, in a form that crawlers which agree give alike.</summary>
    public static string[] ItemsIn(TempFolder folder) =>
    [
        .. File.ReadLines(folder[ItemsFile]).Select(line => JsonNode.Parse(line)!)
            .Select(item => $"{item["page"]} {item["title"]} {item["headings"]!.ToJsonString()} {item["anchors"]}")
            .Order(StringComparer.Ordinal),
    ];

    /// <summary>Measures the whole process, with GNU time for its peak memory.</summary>
    public async Task<Cost> CrawlAsync(TempFolder folder, string url, bool items)
    {
        File.Delete(folder[ItemsFile]);
        var startedAt = Stopwatch.GetTimestamp();
        using var process = Process.Start(new ProcessStartInfo("/usr/bin/time", ["-f", "%U %S %M", "-o", "cost", .. Command(url, items ? "true" : "false")])
        {
            WorkingDirectory = folder.Path,
            RedirectStandardError = true,
            Environment = { ["SCRIPTCRAWLER_CACHE"] = folder["script-cache"] },
        })!;
        var errors = await process.StandardError.ReadToEndAsync();
        await process.WaitForExitAsync();
        var seconds = Stopwatch.GetElapsedTime(startedAt).TotalSeconds;
        // wget2 exits with 8 when a link is broken.
        Figures.Require(process.ExitCode is 0 or 8, $"{Name} exited with {process.ExitCode}; bench/peers/install gets the peers.\n{errors}");
        double[] cost = [.. File.ReadLines(folder["cost"]).Last().Split(' ').Select(figure => double.Parse(figure, CultureInfo.InvariantCulture))];
        return new Cost(seconds, cost[0] + cost[1], cost[2] / 1024);
    }

    private static string Peer(string file) => Repository.PathOf($"bench/peers/{file}");
}
