using ScriptCrawler.Authoring.Editing;
using ScriptCrawler.Hosting;
using ScriptCrawler.Hosting.Sampling;
using ScriptCrawler.Studio.Scripts;

namespace ScriptCrawler.Studio.Samples;

/// <summary>One version of the script and its sample, as the page shows them.</summary>
/// <param name="Revision">Grows with each version of the script.</param>
internal sealed record SampleView(int Revision, string Source, IReadOnlyList<CallbackView> Callbacks)
{
    private const int MostRows = 2000;
    private const int MostColumns = 200;
    private const int LongestCell = 300;

    /// <summary>Whether more pages are on their way.</summary>
    public bool IsRunning { get; init; }

    /// <summary>Whether the script does not run, so that the items are those of an earlier version.</summary>
    public bool IsStale { get; init; }

    public IReadOnlyList<Message> Messages { get; init; } = [];

    /// <summary>The requests that the sample had no room for.</summary>
    public long Beyond { get; init; }

    public IReadOnlyList<PageView> Pages { get; private init; } = [];

    public IReadOnlyList<ColumnView> Columns { get; private init; } = [];

    /// <summary>The first items; each cell is null where the item has no value.</summary>
    public IReadOnlyList<string?[]> Rows { get; private init; } = [];

    public int ItemCount { get; private init; }

    public int ColumnCount { get; private init; }

    public SampleView With(SampleContent sample, ScriptOutline script)
    {
        var filled = new OrderedDictionary<string, int>();
        foreach (var (name, value) in sample.Rows.SelectMany(row => row.Item.Fields))
        {
            filled[name] = filled.GetValueOrDefault(name) + (value.IsEmpty ? 0 : 1);
        }
        var (columns, callbacks) = (filled.Take(MostColumns).ToList(), script.Callbacks.ToList());
        int CallbackOf(Visit visit) => visit.HasCallback && script.CallbackFor(visit.Callback, visit.Fields) is { } callback ? callbacks.IndexOf(callback) : -1;
        return this with
        {
            Pages = [.. sample.Visits.Select(visit => new PageView(visit.Page.Id, visit.Page.Url, CallbackOf(visit)))],
            Columns = columns.ConvertAll(column => new ColumnView(column.Key, (double)column.Value / sample.Rows.Count)),
            Rows = [.. sample.Rows.Take(MostRows).Select(row => columns.Select(column => CellOf(row.Item.Fields.GetValueOrDefault(column.Key))).ToArray())],
            ItemCount = sample.Rows.Count,
            ColumnCount = filled.Count,
        };
    }

    private static string? CellOf(FieldValue? value) => value is null or { IsEmpty: true } ? null : Wording.Shortened(value.Text, LongestCell);
}

/// <param name="Callback">The number of its callback among the script's, or -1.</param>
internal sealed record PageView(string Id, string Url, int Callback);

/// <param name="Filled">The share of the items that have a value, from 0 to 1.</param>
internal sealed record ColumnView(string Name, double Filled);
