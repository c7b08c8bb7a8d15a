using System.Diagnostics;

namespace ScriptCrawler.Benchmarks.Dev;

/// <summary>The time from saving a script under <c>dev</c> until its output file holds the new version's items.</summary>
internal static class SaveToItems
{
    private const int Pages = 40;
    private const int Saves = 21;
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan BetweenSaves = TimeSpan.FromMilliseconds(500);

    public static async Task RunAsync()
    {
        await using var site = await ShopSite.StartAsync(pages: 1000);
        using var folder = new TempFolder();
        Save(folder, 0);
        string[] arguments = ["dev", "shop.csx", "-a", $"url={site.StartUrl}", "--pages", $"{Pages}", "-O", "items.jsonl"];
        var start = new ProcessStartInfo(InstalledCommand.Path, arguments) { WorkingDirectory = folder.Path, RedirectStandardOutput = true };
        start.Environment["SCRIPTCRAWLER_CACHE"] = folder["script-cache"];
        using var dev = Process.Start(start)!;
        dev.BeginOutputReadLine();
        try
        {
            await ItemsOfAsync(folder, 0);
            var seconds = new List<double>();
            for (var version = 1; version <= Saves; version++)
            {
                await Task.Delay(BetweenSaves);
                var savedAt = Stopwatch.GetTimestamp();
                Save(folder, version);
                await ItemsOfAsync(folder, version);
                seconds.Add(Stopwatch.GetElapsedTime(savedAt).TotalSeconds);
            }
            Figures.Require(site.Served == Pages, $"{site.Served} pages were fetched, not {Pages}");
            Console.WriteLine($"  {Saves} saves, {Pages} pages: median {seconds.Median():0.00} s ({seconds.Min():0.00} to {seconds.Max():0.00}); the first took {seconds[0]:0.00} s");
        }
        finally
        {
            dev.Kill();
            await dev.WaitForExitAsync();
        }
    }

    /// <summary>Each version is new text, so none comes from the cache of compiled scripts.</summary>
    private static void Save(TempFolder folder, int version) => folder.Write("shop.csx", ShopSite.Spider.Replace("page.Url", $"page.Url, Version = {version}"));

    private static async Task ItemsOfAsync(TempFolder folder, int version)
    {
        var startedAt = Stopwatch.GetTimestamp();
        while (!File.Exists(folder["items.jsonl"])
            || File.ReadLines(folder["items.jsonl"]).Count(line => line.EndsWith($"\"Version\":{version}}}", StringComparison.Ordinal)) != Pages)
        {
            Figures.Require(Stopwatch.GetElapsedTime(startedAt) < Patience, $"version {version} gave no {Pages} items");
            await Task.Delay(5);
        }
    }
}
