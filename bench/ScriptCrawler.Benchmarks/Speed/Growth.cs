using System.Text;

namespace ScriptCrawler.Benchmarks.Speed;

/// <summary>How time and memory grow with the number of pages, and with the size of one.</summary>
internal static class Growth
{
    private const int Runs = 3;

    public static async Task WithPagesAsync()
    {
        using var folder = new TempFolder();
        foreach (var pages in new[] { 10_000, 30_000, 100_000 })
        {
            await using var shop = await ShopSite.StartAsync(pages);
            var cost = await MedianAsync(folder, shop.StartUrl);
            Figures.Require(Crawler.ItemsIn(folder).Distinct().Count() == pages, $"{pages} pages gave another number of items");
            Console.WriteLine($"  {pages,7:N0} pages {cost.Seconds,6:0.00} s {pages / cost.Seconds,7:N0} pages/s {cost.PeakMegabytes,5:0} MB");
        }
    }

    public static async Task WithPageSizeAsync()
    {
        const string Anchor = "<a href=\"#top\">A link</a>";
        (string Shape, string Unit)[] shapes =
        [
            ("wide", $"<p class=\"row\">Some text, and {Anchor}</p>"),
            ("deep", string.Concat(Enumerable.Repeat("<div>", 5000)) + Anchor + string.Concat(Enumerable.Repeat("</div>", 5000))),
        ];
        using var folder = new TempFolder();
        foreach (var ((shape, unit), megabytes) in shapes.SelectMany(shape => new[] { (shape, 1), (shape, 10) }))
        {
            var units = (megabytes << 20) / unit.Length;
            var page = Encoding.UTF8.GetBytes("<title>Large</title>" + string.Concat(Enumerable.Repeat(unit, units)));
            await using var site = await PagesSite.StartAsync(new Dictionary<string, byte[]> { ["/index.html"] = page });
            var cost = await MedianAsync(folder, site.StartUrl);
            Figures.Require(Crawler.ItemsIn(folder).Single().EndsWith($" {units}", StringComparison.Ordinal), $"the {shape} page gave another number of links");
            Console.WriteLine($"  {shape} {megabytes,2} MB: {cost.Seconds:0.00} s, {cost.PeakMegabytes:0} MB");
        }
    }

    private static async Task<Cost> MedianAsync(TempFolder folder, string url)
    {
        var costs = new List<Cost>();
        while (costs.Count < Runs)
        {
            costs.Add(await Crawler.Ours.CrawlAsync(folder, url, items: true));
        }
        return costs.OrderBy(cost => cost.Seconds).ElementAt(Runs / 2);
    }
}
