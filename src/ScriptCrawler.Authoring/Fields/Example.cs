using ScriptCrawler.Authoring.Selecting;
using ScriptCrawler.Web;

namespace ScriptCrawler.Authoring.Fields;

/// <summary>A field that the user asks for, by one of its values.</summary>
internal sealed record Example(string Name, string Text)
{
    /// <summary>The column that has the value: whole rather than as a part, and shown rather than hidden.</summary>
    public Column? FindIn(IEnumerable<Column> columns)
    {
        var wanted = TextFinder.Plain(Text);
        return columns.Select(column => (Column: column, Excess: column.Values.Min(value => ExcessOf(value, wanted))))
            .Where(found => found.Excess is not null)
            .OrderBy(found => found.Excess).ThenByDescending(found => Math.Round(found.Column.Filled, 1)).ThenByDescending(found => found.Column.Appeal)
            .Select(found => found.Column).Take(10).FirstOrDefault(column => column.Text is not null);
    }

    public bool Is(string value) => ExcessOf(value, TextFinder.Plain(Text)) == 0;

    /// <summary>Whether a column has the value, even one that no code can read.</summary>
    public bool IsIn(IEnumerable<Column> columns) => columns.Any(column => column.Values.Any(value => ExcessOf(value, TextFinder.Plain(Text)) is not null));

    public CrawlStoppedException NotFound(string where = "The page does not show") =>
        new($"--field {Name}: {where} \"{Text}\", so nothing was written. Copy the value from the page as it stands there.");

    /// <summary>How much more than the example the value has, or null if it lacks it. "12" is not part of "2012".</summary>
    private static int? ExcessOf(string value, string wanted)
    {
        value = TextFinder.Plain(value);
        for (var start = -1; (start = value.IndexOf(wanted, start + 1, StringComparison.OrdinalIgnoreCase)) >= 0;)
        {
            var end = start + wanted.Length;
            if (!(start > 0 && char.IsDigit(value[start - 1]) && char.IsDigit(wanted[0])) && !(end < value.Length && char.IsDigit(value[end]) && char.IsDigit(wanted[^1])))
            {
                return value == wanted ? 0 : 1 + value.Length - wanted.Length;
            }
        }
        return null;
    }
}
