namespace ScriptCrawler.Feeds.Reading;

/// <summary>The column names of a CSV feed, each different from the others.</summary>
internal sealed class CsvHeader
{
    private readonly List<string> names = [];
    private readonly Dictionary<string, int> exact = [];
    private readonly Dictionary<string, int> loose = new(StringComparer.OrdinalIgnoreCase);

    public CsvHeader(IEnumerable<string> headings)
    {
        var written = headings.Select(Tidy).ToList();
        var taken = written.ToHashSet();
        foreach (var heading in written)
        {
            var stem = heading.Length > 0 ? heading : $"column{names.Count + 1}";
            var name = stem;
            for (var number = 2; exact.ContainsKey(name) || (name != heading && taken.Contains(name)); number++)
            {
                name = $"{stem}_{number}";
            }
            exact[name] = names.Count;
            loose.TryAdd(name, names.Count);
            names.Add(name);
        }
    }

    public IReadOnlyList<string> Names => names;

    /// <summary>The name of the file that it is from, for messages; null for a feed.</summary>
    public string? File { get; init; }

    /// <summary>The place of a column, whatever the name's case and spacing; -1 if there is none.</summary>
    public int IndexOf(string name) => exact.TryGetValue(name, out var index) || loose.TryGetValue(Tidy(name), out index) ? index : -1;

    public bool IsRepeatedBy(string[] cells) => cells.Length >= names.Count && cells.Take(names.Count).Select(IndexOf).SequenceEqual(Enumerable.Range(0, names.Count));

    public CsvHeader WidenedTo(int width) => new(names.Concat(Enumerable.Repeat("", width - names.Count))) { File = File };

    private static string Tidy(string name) =>
        string.Join(' ', name.Replace("\uFEFF", "").Replace("\u200B", "").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
}
