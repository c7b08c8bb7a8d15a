namespace ScriptCrawler.Benchmarks.Harness;

internal static class ShopItems
{
    /// <summary>Checks a JSON Lines file that <see cref="ShopSite.Spider"/> wrote.</summary>
    public static void RequireOneForEach(int pages, string path)
    {
        var items = File.ReadAllLines(path);
        Figures.Require(items.Length == pages && items.Distinct().Count() == pages, $"{pages} pages gave {items.Length} items");
    }
}
