namespace ScriptCrawler.Items.Writers;

/// <summary>Counts a table's columns as items arrive, so that a crawl which a format cannot hold ends at once.</summary>
/// <param name="holder">What has the limit, such as "a worksheet".</param>
internal sealed class ColumnLimit(int max, string holder)
{
    private readonly FieldNames fields = new();

    /// <summary>The columns that the file has already.</summary>
    public IReadOnlyList<string> OldHeadings { get; set; } = [];

    public void Add(IReadOnlyList<Item> items)
    {
        if (fields.Add(items) && OldHeadings.Count + fields.All.Count > max)
        {
            Check(new Columns(OldHeadings, fields.All, field => field).Headers.Count);
        }
    }

    public void Check(int columns)
    {
        if (columns > max)
        {
            throw new IOException(FormattableString.Invariant(
                $"{holder} holds {max:N0} columns, and the items need {columns:N0}. Use .jsonl or .csv, or put the fields that vary into one dictionary field"));
        }
    }
}
