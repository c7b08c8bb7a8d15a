using System.Xml;
using System.Xml.Linq;

namespace ScriptCrawler.Items.Workbooks;

/// <summary>Copies a worksheet's XML, one row at a time.</summary>
/// <param name="removesResults">Leave out the stored results of formulas. LibreOffice calculates only those that have none.</param>
internal class SheetCopier(XmlWriter writer, bool removesResults)
{
    protected XmlWriter Writer => writer;

    public void Copy(OldWorkbook workbook, SheetEntry sheet)
    {
        using var reader = workbook.Read(sheet.Part);
        reader.MoveToContent();
        CopyElement(reader, () =>
        {
            if (reader.LocalName == "sheetData")
            {
                CopyRows(reader);
            }
            else
            {
                CopyOther(reader);
            }
        });
        writer.WriteEndElement();
    }

    /// <summary>Copies a child of the worksheet other than its rows, and moves past it.</summary>
    protected virtual void CopyOther(XmlReader reader) => writer.WriteNode(reader, defattr: false);

    protected virtual void WriteOldRow(SheetRow row) => row.Element.WriteTo(writer);

    protected virtual void EndRows()
    {
    }

    private void CopyRows(XmlReader reader)
    {
        var number = 0;
        CopyElement(reader, () =>
        {
            if (XNode.ReadFrom(reader) is XElement element)
            {
                var row = new SheetRow(element, number);
                number = row.Number;
                if (removesResults)
                {
                    row.RemoveResults();
                }
                WriteOldRow(row);
            }
        });
        EndRows();
        writer.WriteEndElement();
    }

    // Leaves the copy open, so that more can be added to it.
    private void CopyElement(XmlReader reader, Action copyChild)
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
}
