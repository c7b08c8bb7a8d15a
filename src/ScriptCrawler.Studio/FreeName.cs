namespace ScriptCrawler.Studio;

internal static class FreeName
{
    /// <summary>The path itself if nothing has it; or else "books-2.csx" for "books.csx", and so on.</summary>
    public static string Like(string path) => Enumerable.Range(1, int.MaxValue)
        .Select(number => number == 1 ? path : $"{Path.ChangeExtension(path, null)}-{number}{Path.GetExtension(path)}").First(name => !Path.Exists(name));
}
