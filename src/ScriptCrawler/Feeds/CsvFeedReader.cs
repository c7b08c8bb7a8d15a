using System.Text;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Feeds.Reading;
using ScriptCrawler.Formats;

namespace ScriptCrawler.Feeds;

/// <summary>Streams the rows of a CSV file, as people and spreadsheets save it.</summary>
internal static class CsvFeedReader
{
    /// <param name="delimiter">Null to detect it.</param>
    /// <param name="headers">Names for a file that has no header.</param>
    /// <param name="encoding">Null to detect it.</param>
    public static IEnumerable<CsvRow> Read(
        Stream body, string? contentType, string? delimiter, IReadOnlyList<string>? headers, ILogger log, Encoding? encoding = null)
    {
        var feed = FeedBody.OfAnySize(body, "CSV feed");
        return feed.Guard(Rows(Records(feed, contentType, delimiter, hasHeader: headers is null, log, encoding), headers, log));
    }

    private static IEnumerable<CsvRecord> Records(FeedBody feed, string? contentType, string? delimiter, bool hasHeader, ILogger log, Encoding? encoding)
    {
        feed.RefuseOtherKinds();
        if (feed.Start.StartsWith("<?xml", StringComparison.Ordinal))
        {
            throw feed.WrongKind("XML. Read it with XmlFeed");
        }
        encoding ??= FeedEncoding.OfText(feed, contentType, log);
        TextReader Open() => new StreamReader(feed.Open(), encoding, detectEncodingFromByteOrderMarks: true, bufferSize: 64 * 1024);
        var layout = CsvLayout.Detect(Open, string.IsNullOrEmpty(delimiter) ? null : delimiter);
        foreach (var record in layout.Read(Open).Where(record => record.Width > 0))
        {
            if (hasHeader && record.Line < layout.HeaderLine)
            {
                log.LogInformation("Line {Line} of the feed is skipped as a title above the header, which is on line {Header}.", record.Line, layout.HeaderLine);
                continue;
            }
            yield return record;
        }
    }

    /// <param name="file">The name of the file that the records are from; null for a feed.</param>
    public static IEnumerable<CsvRow> Rows(IEnumerable<CsvRecord> records, IReadOnlyList<string>? headers, ILogger log, string? file = null)
    {
        var header = headers is null ? null : new CsvHeader(headers) { File = file };
        bool isFirst = true, hasWarned = false;
        foreach (var record in records)
        {
            var isHeader = isFirst && (header is null || header.IsRepeatedBy(record.Cells));
            isFirst = false;
            header ??= new CsvHeader(record.Cells.Take(record.Width));
            if (isHeader)
            {
                continue;
            }
            var width = header.Names.Count;
            if (!hasWarned && (record.Width > width || record.Cells.Length < width))
            {
                hasWarned = true;
                log.LogWarning(
                    "Line {Line} of {Source} has {Cells} cells, but the header has {Columns}. In such rows a missing cell is \"\", and an extra one is named like column{Next}.",
                    record.Line, file ?? "the feed", record.Cells.Length, width, width + 1);
            }
            yield return new CsvRow(record.Width > width ? header.WidenedTo(record.Width) : header, record.Cells, record.Line);
        }
    }
}
