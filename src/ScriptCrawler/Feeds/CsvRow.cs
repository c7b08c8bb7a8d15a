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

    /// <summary>How many columns there are.</summary>
    public int Count => header.Names.Count;

    /// <summary>The columns' names, in order.</summary>
    public IEnumerable<string> Keys => header.Names;

    /// <summary>The cells, in order.</summary>
    public IEnumerable<string> Values => Enumerable.Range(0, Count).Select(index => this[index]);

    /// <summary>The cell in the column of this name. A name that no column has is an error.</summary>
    public string this[string key] => TryGetValue(key, out var value) ? value : throw Missing($"\"{key}\"");

    /// <summary>The cell at a place, counted from 0.</summary>
    public string this[int index] => index < 0 || index >= Count ? throw Missing($"{index} (the first is 0)") : index < cells.Length ? cells[index] : "";

    /// <summary>Whether there is a column of this name.</summary>
    public bool ContainsKey(string key) => header.IndexOf(key) >= 0;

    /// <summary>Gets the cell in the column of this name, if there is one.</summary>
    public bool TryGetValue(string key, [MaybeNullWhen(false)] out string value)
    {
        var index = header.IndexOf(key);
        value = index >= 0 ? this[index] : null;
        return index >= 0;
    }

    /// <summary>Each column's name, with its cell.</summary>
    public IEnumerator<KeyValuePair<string, string>> GetEnumerator()
    {
        for (var index = 0; index < Count; index++)
        {
            yield return new(header.Names[index], this[index]);
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The cells with their names, for a log.</summary>
    public override string ToString() => string.Join(", ", this.Select(cell => $"{cell.Key}={cell.Value}"));

    private KeyNotFoundException Missing(string column) =>
        new($"{header.File ?? "The feed"} has no column {column}. Its columns are {string.Join(", ", Keys.Select(name => $"\"{name}\""))}.");
}
