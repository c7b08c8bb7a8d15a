namespace ScriptCrawler.Web;

internal static class FreeName
{
    /// <summary>The path itself if nothing has it; or else "books-2.csx" for "books.csx", "a-2.csv.gz" for "a.csv.gz", and so on.</summary>
    public static string Like(string path)
    {
        var stem = Path.ChangeExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path, null);
        return Enumerable.Range(1, int.MaxValue)
            .Select(number => number == 1 ? path : $"{stem}-{number}{path[stem.Length..]}").First(name => !Path.Exists(name));
    }
}
