using System.Xml;
using System.Xml.Linq;
using SpreadCheetah;

namespace ScriptCrawler.Items.Workbooks;

/// <summary>Copies a worksheet's XML, with new headings beside its header and new rows under its last.</summary>
internal sealed class SheetExtender(OldSheet old, SheetTable table, XmlReader reader, XmlWriter writer)
{
    private static readonly XNamespace Sheet = OldWorkbook.Namespace;

    public void Copy()
    {
        reader.MoveToContent();
        if (reader.LocalName != "worksheet")
        {
            throw new InvalidDataException("its first sheet is not a worksheet");
        }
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
            else
            {
                writer.WriteNode(reader, defattr: false);
            }
        });
        writer.WriteEndElement();
    }

    private static IEnumerable<XElement> Cells(int row, object?[] values, int firstColumn = 0) =>
        values.Index().Skip(firstColumn).Where(cell => cell.Item is not null).Select(cell => new XElement(
            Sheet + "c",
            new XAttribute("r", $"{SpreadsheetUtility.GetColumnName(cell.Index + 1)}{row}"),
            new XAttribute("t", cell.Item switch { string => "inlineStr", bool => "b", _ => "n" }),
            cell.Item is string text
                ? new XElement(Sheet + "is", new XElement(Sheet + "t", new XAttribute(XNamespace.Xml + "space", "preserve"), text))
                : new XElement(Sheet + "v", cell.Item is bool truth ? (truth ? 1 : 0) : cell.Item)));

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

    private void CopyRows()
    {
        var number = 0;
        CopyElement(() =>
        {
            if (XNode.ReadFrom(reader) is not XElement row)
            {
                return;
            }
            number = (int?)row.Attribute("r") ?? number + 1;
            if (number == old.HeaderRow)
            {
                AddHeadings(row);
            }
            if (number <= old.LastRow)
            {
                row.WriteTo(writer);
            }
        });
        number = old.LastRow;
        foreach (var values in number == 0 ? table.Rows().Prepend(table.Headers) : table.Rows())
        {
            new XElement(Sheet + "row", new XAttribute("r", ++number), Cells(number, values)).WriteTo(writer);
        }
        writer.WriteEndElement();
    }

    private void AddHeadings(XElement header)
    {
        OldSheet.CellsOf(header).Where(entry => entry.Column >= old.Headers.Count).Select(entry => entry.Cell).Remove();
        header.SetAttributeValue("spans", null);
        var style = header.Elements(Sheet + "c").LastOrDefault()?.Attribute("s")?.Value;
        foreach (var heading in Cells(old.HeaderRow, table.Headers, old.Headers.Count))
        {
            heading.SetAttributeValue("s", style);
            header.Add(heading);
        }
    }
}
