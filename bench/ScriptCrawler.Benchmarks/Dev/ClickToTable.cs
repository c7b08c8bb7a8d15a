using System.Diagnostics;

namespace ScriptCrawler.Benchmarks.Dev;

/// <summary>The time from a change under <c>studio</c> until the page has been sent the whole sample's new items.</summary>
internal static class ClickToTable
{
    private const int Pages = 50;
    private const int RecordsPerPage = 20;
    private const int Rounds = 11;
    private static readonly TimeSpan BetweenChanges = TimeSpan.FromMilliseconds(500);

    public static async Task RunAsync()
    {
        using var site = new TestSite();
        using var folder = new TempFolder();
        site.OnOther(hit => int.TryParse(hit.Path.AsSpan(1), out var number) ? Reply.Html(PageOf(number)) : Reply.Empty(404));
        var start = new ProcessStartInfo(InstalledCommand.Path, ["studio", site.Url("/1"), "--no-open", "-q"]) { WorkingDirectory = folder.Path, RedirectStandardOutput = true };
        start.Environment["SCRIPTCRAWLER_CACHE"] = folder["script-cache"];
        using var studio = Process.Start(start)!;
        try
        {
            using var client = await StudioClient.ConnectAsync((await studio.StandardOutput.ReadLineAsync())!);
            await client.SampledAsync();
            var (clicks, renames, saves) = (new List<double>(), new List<double>(), new List<double>());
            for (var round = 1; round <= Rounds; round++)
            {
                // Each version is new text, so none comes from the cache of compiled scripts.
                var element = await client.ElementAsync(".badge");
                clicks.Add(await TimeAsync(client, "badge", () => client.AskAsync("pick", new { page = client.FirstPage, element })));
                renames.Add(await TimeAsync(client, $"name{round}", () => client.AskAsync("rename", new { field = "badge", text = $"name{round}" })));
                var saved = folder.Read("spider.csx").Replace($"name{round} = item.Css(\"i.badge\").Text()", $"saved{round} = {round}", StringComparison.Ordinal);
                saves.Add(await TimeAsync(client, $"saved{round}", () => File.WriteAllTextAsync(folder["spider.csx"], saved)));
            }
            Figures.Require(site.Pages.Count == Pages, $"{site.Pages.Count} pages were fetched, not {Pages}");
            Console.WriteLine($"  {Pages} pages of {PageOf(1).Length / 1000} kB, {Pages * RecordsPerPage} items; each page was fetched once");
            foreach (var (name, seconds) in new[] { ("clicks that add a field", clicks), ("renames", renames), ("saves in an editor", saves) })
            {
                Console.WriteLine($"  {Rounds} {name}: median {seconds.Median():0.00} s ({seconds.Min():0.00} to {seconds.Max():0.00}); the first took {seconds[0]:0.00} s");
            }
        }
        finally
        {
            studio.Kill();
            await studio.WaitForExitAsync();
        }
    }

    private static async Task<double> TimeAsync(StudioClient client, string column, Func<Task> change)
    {
        await Task.Delay(BetweenChanges);
        var (before, startedAt) = (client.Revision, Stopwatch.GetTimestamp());
        await change();
        await client.SampledAsync(before);
        var seconds = Stopwatch.GetElapsedTime(startedAt).TotalSeconds;
        Figures.Require(client.Column(column).Count(value => value is not null) == Pages * RecordsPerPage, $"the column {column} is not full");
        return seconds;
    }

    private static string PageOf(int number) => $"""
        <!doctype html><title>Page {number}</title><nav>{string.Concat(Enumerable.Range(1, 200).Select(link => $"<a href=/shelf/{link}>Shelf {link}</a> "))}</nav>
        <main>{string.Concat(Enumerable.Range(number * RecordsPerPage, RecordsPerPage).Select(CardOf))}<a rel=next href=/{number + 1}>Next</a></main>
        """;

    private static string CardOf(int product) => $"""
        <article class=product><img src=/pictures/{product}.png><h3><a href=/product/{product}>Invented product {product}</a></h3>
        <p class=price>£{(product % 97) + 1}.99</p><time>{(product % 28) + 1} May 2026</time> <i class=badge>New</i>
        <p class=description>Model {product} {string.Concat(Enumerable.Repeat("is sturdy, light and easy to clean, and comes in a box that is none of these. It ", 8))}lasts.</p></article>
        """;
}
