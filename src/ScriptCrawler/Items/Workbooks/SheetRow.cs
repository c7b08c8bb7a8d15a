using System.Xml;
using System.Xml.Linq;
using ScriptCrawler.Items.Appending;

namespace ScriptCrawler.Items.Workbooks;

/// <summary>A row of an existing worksheet. Rows count from 1, columns from 0.</summary>
internal sealed class SheetRow
{
    private static readonly XNamespace Sheet = OldWorkbook.Namespace;

    /// <param name="previous">The number of the row before. Rows and cells need not state their places.</param>
    public SheetRow(XElement element, int previous)
    {
        (Element, Number) = (element, (int?)element.Attribute("r") ?? previous + 1);
        var column = -1;
        foreach (var cell in element.Elements(Sheet + "c"))
        {
            column = cell.Attribute("r") is { } place ? CellRange.ColumnOf(place.Value) : column + 1;
            Cells[column >= 0 ? column : throw new FormatException($"a cell of row {Number} has no column")] = cell;
        }
    }

    public XElement Element { get; }

    public int Number { get; }

    public SortedList<int, XElement> Cells { get; } = [];

    /// <summary>Whether it has neither values nor formats. A spreadsheet leaves such a row out; a crawl writes it for an item of nulls.</summary>
    public bool IsBare => Element.DescendantsAndSelf().All(node => node.Attributes().All(attribute => attribute.Name == "r" || attribute.IsNamespaceDeclaration))
        && !Cells.Values.Any(cell => cell.HasElements);

    public static IEnumerable<SheetRow> All(OldWorkbook workbook, SheetEntry sheet)
    {
        var number = 0;
        foreach (var element in workbook.Elements(sheet.Part, "row"))
        {
            var row = new SheetRow(element, number);
            number = row.Number;
            yield return row;
        }
    }

    public static int? SharedIndex(XElement cell) => cell.Attribute("t")?.Value == "s" ? (int?)cell.Element(Sheet + "v") : null;

    // rPh holds the reading of Japanese text, not the text.
    public static string TextOf(XElement holder) =>
        XmlConvert.DecodeName(string.Concat(holder.Descendants(Sheet + "t").Where(run => run.Parent!.Name != Sheet + "rPh").Select(run => run.Value)));

    /// <param name="sharedText">Gives the text that a cell names by its number.</param>
    public string TextAt(int column, Func<int, string> sharedText) => !Cells.TryGetValue(column, out var cell) ? ""
        : SharedIndex(cell) is { } index ? sharedText(index)
        : cell.Element(Sheet + "v")?.Value ?? TextOf(cell);

    public string? StyleAt(int column) => Cells.GetValueOrDefault(column)?.Attribute("s")?.Value;

    public XElement? FormulaAt(int column) => Cells.GetValueOrDefault(column)?.Element(Sheet + "f");

    public void RemoveResults()
    {
        foreach (var cell in Cells.Values.Where(cell => cell.Element(Sheet + "f") is not null))
        {
            cell.Element(Sheet + "v")?.Remove();
            cell.SetAttributeValue("t", null);
        }
    }
}
