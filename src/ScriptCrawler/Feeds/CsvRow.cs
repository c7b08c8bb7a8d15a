using System.Collections;
using System.Diagnostics.CodeAnalysis;
using ScriptCrawler.Feeds.Reading;

namespace ScriptCrawler.Feeds;

/// <summary>A row of a CSV feed or of <c>ReadRows</c>. Column names match in any case and spacing, and a cell that the row lacks is "".</summary>
[SuppressMessage("Naming", "CA1710", Justification = "To a script it is a row; being a dictionary is what lets it be emitted.")]
public sealed class CsvRow : IReadOnlyDictionary<string, string>
{
    private readonly CsvHeader header;
    private readonly string[] cells;

    internal CsvRow(CsvHeader header, string[] cells, int line) => (this.header, this.cells, Line) = (header, cells, line);

    /// <summary>The line of the file that the row starts on, counted from 1.</summary>
    public int Line { get; }

    public int Count => header.Names.Count;

    public IEnumerable<string> Keys => header.Names;

    public IEnumerable<string> Values => Enumerable.Range(0, Count).Select(index => this[index]);

    public string this[string key] => TryGetValue(key, out var value) ? value : throw Missing($"\"{key}\"");

    /// <summary>The cell at a place, counted from 0.</summary>
    public string this[int index] => index < 0 || index >= Count ? throw Missing($"{index} (the first is 0)") : index < cells.Length ? cells[index] : "";

    public bool ContainsKey(string key) => header.IndexOf(key) >= 0;

    public bool TryGetValue(string key, [MaybeNullWhen(false)] out string value)
    {
        var index = header.IndexOf(key);
        value = index >= 0 ? this[index] : null;
        return index >= 0;
    }

    public IEnumerator<KeyValuePair<string, string>> GetEnumerator()
    {
        for (var index = 0; index < Count; index++)
        {
            yield return new(header.Names[index], this[index]);
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public override string ToString() => string.Join(", ", this.Select(cell => $"{cell.Key}={cell.Value}"));

    private KeyNotFoundException Missing(string column) =>
        new($"{header.File ?? "The feed"} has no column {column}. Its columns are {string.Join(", ", Keys.Select(name => $"\"{name}\""))}.");
}
