using System.Xml;
using System.Xml.Linq;
using ScriptCrawler.Items.Appending;

namespace ScriptCrawler.Items.Workbooks;

/// <summary>Copies a worksheet's XML, with new headings beside its header and new rows under its last. No old cell moves or changes.</summary>
internal sealed class SheetExtender(SheetAddition addition, DateStyles dates, XmlReader reader, XmlWriter writer)
{
    private static readonly XNamespace Sheet = OldWorkbook.Namespace;
    private readonly List<XElement> columnFormats = [];

    public void Copy()
    {
        reader.MoveToContent();
        CopyElement(() =>
        {
            if (reader.LocalName == "sheetData")
            {
                CopyRows();
            }
            else if (reader.LocalName == "dimension")
            {
                // It is optional, and would be out of date.
                reader.Skip();
            }
            else if (reader.LocalName is "cols" or "mergeCells" or "autoFilter" or "conditionalFormatting" or "dataValidations")
            {
                Update((XElement)XNode.ReadFrom(reader)).WriteTo(writer);
            }
            else
            {
                writer.WriteNode(reader, defattr: false);
            }
        });
        writer.WriteEndElement();
    }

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

    // Leaves the copy open, so that more can be added to it.
    private void CopyElement(Action copyChild)
    {
        writer.WriteStartElement(reader.Prefix, reader.LocalName, reader.NamespaceURI);
        writer.WriteAttributes(reader, defattr: false);
        var depth = reader.Depth;
        if (!reader.IsEmptyElement)
        {
            reader.Read();
            while (reader.Depth > depth)
            {
                copyChild();
            }
        }
        reader.Read();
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
        var ranges = element.Name.LocalName == "autoFilter" ? element.Attributes("ref") : element.DescendantsAndSelf().Attributes("sqref");
        foreach (var attribute in ranges)
        {
            attribute.Value = string.Join(' ', attribute.Value.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(text => CellRange.Parse(text) is var range && addition.LeavesOutNewRows(range) ? (range with { Bottom = addition.LastRow }).ToString() : text));
        }
        return element;
    }

    private void CopyRows()
    {
        using var added = addition.Rows().GetEnumerator();
        var hasMore = added.MoveNext();
        var number = 0;
        CopyElement(() =>
        {
            if (XNode.ReadFrom(reader) is not XElement element)
            {
                return;
            }
            var row = new SheetRow(element, number);
            number = row.Number;
            WriteNewRowsAbove(number);
            if (hasMore && added.Current.Number == number)
            {
                Write(row, added.Current.Values);
                hasMore = added.MoveNext();
            }
            else
            {
                element.WriteTo(writer);
            }
        });
        WriteNewRowsAbove(int.MaxValue);
        writer.WriteEndElement();

        void WriteNewRowsAbove(int limit)
        {
            for (; hasMore && added.Current.Number < limit; hasMore = added.MoveNext())
            {
                Write(new SheetRow(new XElement(Sheet + "row"), added.Current.Number - 1), added.Current.Values);
            }
        }
    }

    private void Write(SheetRow row, object?[] values)
    {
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
        row.Element.WriteTo(writer);
    }

    private void Fill(SheetRow row, object?[] values)
    {
        var survey = addition.Survey;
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
