using Microsoft.Extensions.Logging.Abstractions;
using ScriptCrawler.Authoring.Code;
using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Feeds;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Authoring.Sources;

/// <summary>The rows of a CSV file.</summary>
internal sealed class CsvList(Response page, List<CsvRow> rows) : RecordSource(page)
{
    public override int Count => rows.Count;

    public override string Place => "in the file";

    /// <summary>None for text that is not a table.</summary>
    public static List<CsvList> In(Response page)
    {
        var rows = CsvFeedReader.Read(new MemoryStream(page.Body), page.ContentType, delimiter: null, headers: null, NullLogger.Instance).ToList();
        return rows is [{ Count: > 1 } first, ..] && rows.Count(row => row[1].Length > 0) * 2 > rows.Count && first.Keys.All(name => name.Length < 80)
            ? [new CsvList(page, rows)] : [];
    }

    public override RecordSet Read(Response? nextPage) => new(new RecordLoop.CsvFeed(), rows.ConvertAll(row => new Scope(Page, row)), Columns);

    protected override List<Column> FindColumns() => [.. rows[0].Keys.Select(name => Column.ByName(name, rows))];
}
