using System.Xml.Linq;
using ScriptCrawler.Items.Appending;

namespace ScriptCrawler.Items.Workbooks;

/// <summary>A range that the user has formatted as a table. Its filter, and formulas such as SUM(Table1[price]), end where it does.</summary>
internal sealed class ExcelTable(string part, XElement xml)
{
    private const int MaxHeadingLength = 255;
    private static readonly XNamespace Sheet = OldWorkbook.Namespace;

    public string Part => part;

    public string Name => (string?)xml.Attribute("displayName") ?? "";

    public CellRange Range { get; } = CellRange.Parse((string?)xml.Attribute("ref") ?? throw new FormatException("a table has no range"));

    public bool HasHeader => (int?)xml.Attribute("headerRowCount") != 0;

    public bool HasTotalRow => (int?)xml.Attribute("totalsRowCount") > 0;

    public bool IsFromQuery => (string?)xml.Attribute("tableType") is "queryTable" or "xml";

    private XElement ColumnList => xml.Element(Sheet + "tableColumns") ?? throw new FormatException("a table has no columns");

    public bool IsCalculated(int column) => ColumnList.Elements().ElementAtOrDefault(column - Range.Left)?.Element(Sheet + "calculatedColumnFormula") is not null;

    /// <summary>The table's XML, down to a row and with further columns on its right.</summary>
    /// <param name="headings">Escaped for the file.</param>
    public XElement Extend(int lastRow, IEnumerable<string> headings)
    {
        var names = ColumnList.Elements().Select(column => (string?)column.Attribute("name")).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var id = ColumnList.Elements().Max(column => (int?)column.Attribute("id")) ?? 0;
        var right = Range.Right;
        foreach (var heading in headings)
        {
            if (heading.Length is 0 or > MaxHeadingLength || !names.Add(heading))
            {
                throw new InvalidDataException($"its table {Name} cannot have a column named \"{heading}\": a name has 1 to 255 characters, and differs from the others by more than case");
            }
            ColumnList.Add(new XElement(Sheet + "tableColumn", new XAttribute("id", ++id), new XAttribute("name", heading.Replace("\n", "_x000a_"))));
            right++;
        }
        ColumnList.SetAttributeValue("count", ColumnList.Elements().Count());
        var range = Range with { Right = right, Bottom = Math.Max(Range.Bottom, lastRow) };
        xml.SetAttributeValue("ref", range.ToString());
        xml.Element(Sheet + "autoFilter")?.SetAttributeValue("ref", range.ToString());
        return xml;
    }
}
