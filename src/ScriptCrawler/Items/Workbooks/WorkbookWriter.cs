using System.Xml;
using ScriptCrawler.Items.Writers;

namespace ScriptCrawler.Items.Workbooks;

/// <summary>An Excel workbook, in which text is always text.</summary>
/// <param name="warn">Tells the user something about this file.</param>
/// <param name="maxRows">The rows that a worksheet holds, its header among them.</param>
internal sealed class WorkbookWriter(Action<string> warn, int maxRows = 1_048_576) : FormatWriter
{
    private readonly ColumnLimit limit = new(16_384, "a worksheet");
    private long rows;

    // In the sheet that is added to. A new workbook goes on in further sheets.
    private int? room;

    public override bool DependsOnFields => true;

    public override void CheckLimits(IReadOnlyList<Item> items)
    {
        limit.Add(items);
        rows += items.Count;
        if (room is { } free)
        {
            SheetAddition.CheckRoom(rows, free);
        }
    }

    public override void Write(Stream output, IEnumerable<Item> items, Func<Stream>? openOld)
    {
        var table = new SheetTable(items, limit);
        var warnings = openOld is null ? WriteNew(output, table) : AddToOld(output, table, openOld);
        if (output == Stream.Null)
        {
            return;
        }
        warnings.ForEach(warn);
        foreach (var field in table.SplitFields)
        {
            warn($"\"{field}\" has text over a cell's 32,767 characters. The rest is in the columns from \"{field} (part 2)\" on.");
        }
    }

    private static List<string> Copy(OldWorkbook old, SheetAddition addition, Stream output)
    {
        var (sheet, formulas, dates) = (addition.Sheet, new WorkbookFormulas(old, addition), new DateStyles(old));
        var rewrites = old.Sheets.Where(other => formulas.AreOutdated && formulas.Parts.Contains(other.Part)).ToDictionary(
            other => other.Part, Action<XmlWriter> (other) => writer => new SheetCopier(writer, removesResults: true).Copy(old, other));
        rewrites[sheet.Entry.Part] = writer => new SheetExtender(addition, dates, writer, formulas.AreOutdated).Copy(old, sheet.Entry);
        if (sheet.Table is { } table)
        {
            rewrites[table.Part] = table.Extend(addition.LastRow, addition.WidensTable ? addition.NewHeadings : []).Save;
        }
        if (formulas.Parts.Count > 0)
        {
            rewrites[OldWorkbook.MainPart] = formulas.Update(old.Load(OldWorkbook.MainPart)).Save;
        }
        old.CopyTo(output, rewrites);
        string?[] warnings =
        [
            sheet.Header.RenameWarning(addition.NewHeadings, addition.FilledDown.Keys),
            addition.Survey.MayEndWithTotal ? $"row {addition.Survey.LastRow} looks like a total. The new rows were put below it." : null,
            formulas.ShortRange is { } range
                ? $"a formula, chart or pivot table uses {range}, but the rows of \"{sheet.Entry.Name}\" now end at {addition.LastRow}. Extend it, or refer to whole columns or a table."
                : null,
        ];
        return [.. warnings.OfType<string>()];
    }

    private List<string> WriteNew(Stream output, SheetTable table)
    {
        // The library is asynchronous only. On the pool it cannot wait for a script that is waiting for it.
        Task.Run(() => NewWorkbook.WriteAsync(output, table, maxRows)).GetAwaiter().GetResult();
        return table.RowCount < maxRows ? [] : [$"a worksheet holds {maxRows - 1} items, so the rest are on further sheets, from \"items 2\" on."];
    }

    private List<string> AddToOld(Stream output, SheetTable table, Func<Stream> openOld)
    {
        try
        {
            using var old = new OldWorkbook(openOld());
            var sheet = OldSheet.Choose(old, table.ColumnNames);
            if (table.RowCount == 0 && output != Stream.Null)
            {
                using var unchanged = openOld();
                unchanged.CopyTo(output);
                return [];
            }
            if (sheet is null)
            {
                return table.RowCount == 0 ? [] : throw new InvalidDataException("the items have no fields, so it is not clear which of its sheets they belong in");
            }
            var addition = new SheetAddition(old, sheet, table, maxRows);
            (room, limit.OldHeadings) = (addition.Room, sheet.Header.Headings);
            return table.RowCount == 0 ? [] : Copy(old, addition, output);
        }
        catch (Exception error) when (error is XmlException or FormatException or OverflowException)
        {
            throw new InvalidDataException($"the workbook is damaged ({error.Message.TrimEnd('.')})", error);
        }
    }
}
