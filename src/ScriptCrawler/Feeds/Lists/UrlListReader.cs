using Microsoft.Extensions.Logging;

namespace ScriptCrawler.Feeds.Lists;

/// <summary>Streams the URLs of a list file. An entry that is none is reported with its place, and the rest go on.</summary>
internal sealed class UrlListReader
{
    private const int ShownOfEachKind = 10;
    private const int LongestShown = 80;
    private readonly ILogger log;
    private readonly Action countSkipped;
    private readonly ListSheet sheet;
    private readonly UrlColumn column;
    private readonly int firstLine;

    // A script may go through the list more than once, and each row is reported only the first time.
    private int lastReportedLine;
    private int empty;
    private int invalid;
    private int differing;
    private bool hasEnded;

    /// <summary>Reads the first rows, so that a wrong file or column shows at once.</summary>
    /// <param name="name">The column's heading or letter; null to find it.</param>
    public UrlListReader(ListFile file, string? name, ILogger log, Action countSkipped)
    {
        (this.log, this.countSkipped) = (log, countSkipped);
        // A cover sheet may name its source.
        sheet = name is null
            ? file.Choose(log, sheet => RowsWithUrls(sheet) > 1, sheet => RowsWithUrls(sheet) > 0)
            : file.Choose(log, sheet => UrlColumn.Named(sheet, name) is not null);
        column = name is null ? UrlColumn.Find(sheet, log) : UrlColumn.Named(sheet, name) ?? throw UrlColumn.Missing(sheet, name);
        firstLine = sheet.SkipTitles(column.Header, log);
        if (name is null && column is { Header: { Filled: 1 } header, HasUrlHeading: false })
        {
            log.LogInformation("{Place} is skipped as a heading.", sheet.PlaceOf(header));
        }
    }

    public IEnumerable<string> Read()
    {
        var count = 0;
        foreach (var row in sheet.RowsFrom(firstLine))
        {
            var isNew = row.Line > lastReportedLine;
            lastReportedLine = Math.Max(lastReportedLine, row.Line);
            foreach (var url in UrlsIn(row, isNew))
            {
                count++;
                yield return url;
            }
        }
        if (!hasEnded && (count == 0 || empty + invalid > 0))
        {
            var rest = Math.Max(empty, invalid) > ShownOfEachKind && !log.IsEnabled(LogLevel.Debug) ? " (--verbose shows each)" : "";
            log.LogWarning("{File}: URLs read: {Count}, entries skipped: {Skipped}{Rest}", sheet.Name, count, empty + invalid, rest);
        }
        hasEnded = true;
    }

    private static int RowsWithUrls(ListSheet sheet) => sheet.Sample.Count(row => row.HasUrl);

    private static string Shortened(string text) => text.Length > LongestShown ? text[..LongestShown] + "…" : text;

    private List<string> UrlsIn(ListRow row, bool reports)
    {
        var (text, link) = (TextIn(row), row.LinkAt(column.Index));
        var lines = ListedUrl.LinesOf(text);
        // Typing over a cell, or filling it down, leaves the old link under the new URL.
        var isStale = link is not null && lines.Length > 0 && ListedUrl.IsExplicit(text) && lines.All(line => ListedUrl.From(line) is not null) && !Shows(text, link);
        if (link is not null && !isStale)
        {
            return [link];
        }
        if (reports && isStale && lines.Length == 1)
        {
            Report(++differing, row, $"the cell shows {Shortened(text)} but links to {Shortened(link!)}. What it shows is taken.");
        }
        if (reports && lines.Length == 0)
        {
            countSkipped();
            Report(++empty, row, "the URL is missing, so the row is skipped.");
        }
        List<string> urls = [];
        foreach (var line in lines)
        {
            if (ListedUrl.From(line) is { } url)
            {
                urls.Add(url);
            }
            else if (reports)
            {
                countSkipped();
                Report(++invalid, row, $"\"{Shortened(line)}\" is not an http or https URL, and is skipped.");
            }
        }
        return urls;
    }

    /// <summary>Whether a cell's text is its link, perhaps with no scheme or cut short.</summary>
    private static bool Shows(string text, string link)
    {
        static string Bare(string url) => Uri.UnescapeDataString(url.Split("://", 2)[^1]).TrimEnd('/');
        var isCut = text.EndsWith('…') || text.EndsWith("...", StringComparison.Ordinal);
        return isCut || (Bare(link).StartsWith(Bare(text), StringComparison.OrdinalIgnoreCase) && Bare(link).AsSpan(Bare(text).Length) is [] or ['/' or '?' or '#', ..]);
    }

    // A comma in a URL that has no quotes around it gives the row more cells than the header has.
    private string TextIn(ListRow row) =>
        sheet.Delimiter is { } delimiter and not "\t" && column.Header?.Cells.Length == column.Index + 1 && row.Width > column.Index + 1
            ? string.Join(delimiter, row.Cells[column.Index..row.Width])
            : row[column.Index];

    private void Report(int times, ListRow row, string message) =>
        log.Log(times <= ShownOfEachKind ? LogLevel.Warning : LogLevel.Debug, "{Place}: {Message}", sheet.PlaceOf(row, column.Index), message);
}
