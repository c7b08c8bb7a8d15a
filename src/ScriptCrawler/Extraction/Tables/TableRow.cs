using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace ScriptCrawler.Extraction.Tables;

/// <summary>One row, in column order. All the rows of a table share <paramref name="columns"/>.</summary>
internal sealed class TableRow(OrderedDictionary<string, int> columns, string[] cells) : IReadOnlyDictionary<string, string>
{
    public int Count => cells.Length;

    public IEnumerable<string> Keys => columns.Keys;

    public IEnumerable<string> Values => cells.AsReadOnly();

    public string this[string key] => TryGetValue(key, out var cell)
        ? cell
        : throw new KeyNotFoundException($"The table has no column \"{key}\". Its columns are: \"{string.Join("\", \"", Keys)}\".");

    public bool ContainsKey(string key) => columns.ContainsKey(key);

    public bool TryGetValue(string key, [MaybeNullWhen(false)] out string value)
    {
        value = columns.TryGetValue(key, out var column) ? cells[column] : null;
        return value is not null;
    }

    public IEnumerator<KeyValuePair<string, string>> GetEnumerator() => Keys.Zip(cells, KeyValuePair.Create).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
