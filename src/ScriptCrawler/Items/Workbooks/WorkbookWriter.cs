using System.Xml;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Items.Writers;

namespace ScriptCrawler.Items.Workbooks;

/// <summary>An Excel workbook, in which text is always text.</summary>
/// <param name="maxRows">The rows that a worksheet holds, its header among them.</param>
internal sealed class WorkbookWriter(string name, ILogger log, int maxRows = 1_048_576) : FormatWriter
{
    public override void Write(Stream output, IEnumerable<Item> items, Func<Stream>? openOld)
    {
        var table = openOld is null ? WriteNew(output, items) : AddToOld(output, items, openOld);
        foreach (var field in table.SplitFields)
        {
            log.LogWarning("{Name}: \"{Field}\" has text over a cell's 32,767 characters. The rest is in the columns from \"{Part}\" on.", name, field, field + " (part 2)");
        }
    }

    private SheetTable WriteNew(Stream output, IEnumerable<Item> items)
    {
        var table = new SheetTable(items, []);
        // The library is asynchronous only. On the pool it cannot wait for a script that is waiting for it.
        Task.Run(() => NewWorkbook.WriteAsync(output, table, maxRows)).GetAwaiter().GetResult();
        if (table.RowCount >= maxRows)
        {
            log.LogWarning("{Name}: a worksheet holds {Rows} items, so the rest are on further sheets, from \"items 2\" on.", name, maxRows - 1);
        }
        return table;
    }

    private SheetTable AddToOld(Stream output, IEnumerable<Item> items, Func<Stream> openOld)
    {
        try
        {
            using var old = new OldWorkbook(openOld());
            var sheet = new OldSheet(old);
            var table = new SheetTable(items, sheet.Headers);
            if (sheet.LastRow + table.RowCount > maxRows)
            {
                throw new InvalidDataException($"its worksheet has room for only {maxRows - sheet.LastRow} more rows");
            }
            old.CopyTo(output, (reader, writer) => new SheetExtender(sheet, table, reader, writer).Copy());
            return table;
        }
        catch (Exception error) when (error is XmlException or FormatException or OverflowException)
        {
            throw new InvalidDataException($"the workbook is damaged ({error.Message.TrimEnd('.')})", error);
        }
    }
}
