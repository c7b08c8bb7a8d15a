using System.Xml;
using System.Xml.Linq;
using ScriptCrawler.Items.Appending;

namespace ScriptCrawler.Items.Workbooks;

/// <summary>Copies a worksheet's XML, with new headings beside its header and new rows under its last. No old cell moves.</summary>
internal sealed class SheetExtender(SheetAddition addition, DateStyles dates, XmlWriter writer, bool removesResults) : SheetCopier(writer, removesResults)
{
    private static readonly XNamespace Sheet = OldWorkbook.Namespace;
    private readonly List<XElement> columnFormats = [];
    private readonly IEnumerator<(int Number, object?[] Values)> added = addition.Rows().GetEnumerator();
    private bool? hasMore;

    private bool HasMore => hasMore ??= added.MoveNext();

    protected override void CopyOther(XmlReader reader)
    {
        if (reader.LocalName == "dimension")
        {
            // It is optional, and would be out of date.
            reader.Skip();
        }
        else if (reader.LocalName is "cols" or "mergeCells" or "autoFilter" or "conditionalFormatting" or "dataValidations")
        {
            Update((XElement)XNode.ReadFrom(reader)).WriteTo(Writer);
        }
        else
        {
            base.CopyOther(reader);
        }
    }

    protected override void WriteOldRow(SheetRow row)
    {
        WriteNewRowsAbove(row.Number);
        if (HasMore && added.Current.Number == row.Number)
        {
            WriteNextInto(row);
        }
        else
        {
            base.WriteOldRow(row);
        }
    }

    protected override void EndRows() => WriteNewRowsAbove(int.MaxValue);

    private static XElement Content(object value) => value switch
    {
        string text => new XElement(Sheet + "is", new XElement(Sheet + "t", new XAttribute(XNamespace.Xml + "space", "preserve"), text)),
        CellFormula formula => new XElement(Sheet + "f", formula.Text),
        _ => new XElement(Sheet + "v", value is bool truth ? (truth ? 1 : 0) : value),
    };

    // A cell that is there, and has only a format, keeps it.
    private static XElement Put(SheetRow row, int column, object? value, string? style)
    {
        if (!row.Cells.TryGetValue(column, out var cell))
        {
            row.Cells[column] = cell = new XElement(Sheet + "c");
        }
        cell.SetAttributeValue("s", (string?)cell.Attribute("s") is null or "0" ? style : (string?)cell.Attribute("s"));
        if (value is not null)
        {
            cell.SetAttributeValue("t", value switch { string => "inlineStr", bool => "b", _ => null });
            cell.ReplaceNodes(Content(value));
        }
        return cell;
    }

    // The filter, and rules for colours and input, grow with the rows, as they do when a person types more.
    private XElement Update(XElement element)
    {
        columnFormats.AddRange(element.Elements(Sheet + "col"));
        foreach (var merged in element.Elements(Sheet + "mergeCell").Select(merge => (string?)merge.Attribute("ref") ?? ""))
        {
            if (addition.Overlaps(CellRange.Parse(merged)))
            {
                throw new InvalidDataException($"the new rows would run into the merged cells {merged} of its sheet \"{addition.Sheet.Entry.Name}\". Unmerge them");
            }
        }
        if (element.Name.LocalName == "autoFilter" && element.Attribute("ref") is { } filter)
        {
            filter.Value = addition.GrownFilter(CellRange.Parse(filter.Value))?.ToString() ?? filter.Value;
        }
        foreach (var attribute in element.DescendantsAndSelf().Attributes("sqref"))
        {
            attribute.Value = string.Join(' ', attribute.Value.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(text => CellRange.Parse(text) is var range && addition.LeavesOutNewRows(range) ? (range with { Bottom = addition.LastRow }).ToString() : text));
        }
        return element;
    }

    private void WriteNewRowsAbove(int limit)
    {
        while (HasMore && added.Current.Number < limit)
        {
            WriteNextInto(new SheetRow(new XElement(Sheet + "row"), added.Current.Number - 1));
        }
    }

    private void WriteNextInto(SheetRow row)
    {
        var values = added.Current.Values;
        hasMore = null;
        row.Element.Elements(Sheet + "c").Remove();
        if (row.Number == addition.Sheet.Header.Row)
        {
            var style = addition.Sheet.Header.TableColumns.Select(row.StyleAt).LastOrDefault();
            foreach (var (column, heading) in values.Index().Where(cell => cell.Item is not null))
            {
                Put(row, column, heading, style);
            }
        }
        else
        {
            Fill(row, values);
        }
        foreach (var (column, cell) in row.Cells)
        {
            cell.SetAttributeValue("r", CellRange.NameOf(column, row.Number));
        }
        row.Element.SetAttributeValue("r", row.Number);
        row.Element.SetAttributeValue("spans", null);
        row.Element.AddFirst(row.Cells.Values);
        row.Element.WriteTo(Writer);
    }

    private void Fill(SheetRow row, object?[] values)
    {
        var survey = addition.Survey;
        if (addition.Sheet.Header.TableColumns.Any(column => row.FormulaAt(column) is not null))
        {
            // They were filled down past the data, and calculated for an empty row.
            row.RemoveResults();
        }
        foreach (var (column, value) in values.Index().Where(cell => cell.Item is not null))
        {
            if (row.FormulaAt(column) is not null)
            {
                throw new InvalidDataException($"a new row would overwrite the formula in {CellRange.NameOf(column, row.Number)} of its sheet \"{addition.Sheet.Entry.Name}\". Clear that cell");
            }
            if (value is string text && dates.NumberFor(text, survey.NumberStyleOf(column)) is { } date)
            {
                Put(row, column, date, style: null).SetAttributeValue("s", survey.NumberStyleOf(column));
            }
            else
            {
                Put(row, column, value, StyleOf(column));
            }
        }
        foreach (var (column, formula) in addition.FilledDown.Where(formula => row.Cells.GetValueOrDefault(formula.Key) is not { HasElements: true }))
        {
            Put(row, column, formula.Moved(row.Number - survey.LastRow), StyleOf(column));
        }
        foreach (var column in addition.Sheet.Header.TableColumns.Where(column => !row.Cells.ContainsKey(column) && survey.StyleOf(column) is not (null or "0")))
        {
            Put(row, column, value: null, survey.StyleOf(column));
        }
    }

    private string? StyleOf(int column) => addition.Survey.StyleOf(column)
        ?? (string?)columnFormats.Find(format => (int?)format.Attribute("min") <= column + 1 && column + 1 <= (int?)format.Attribute("max"))?.Attribute("style");
}
