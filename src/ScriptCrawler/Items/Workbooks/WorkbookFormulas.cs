using System.Xml;
using System.Xml.Linq;
using ScriptCrawler.Items.Appending;

namespace ScriptCrawler.Items.Workbooks;

/// <summary>What new rows mean for a workbook's formulas, charts, names and pivot tables.</summary>
internal sealed class WorkbookFormulas
{
    private const string FilterName = "_xlnm._FilterDatabase";
    private static readonly XNamespace Sheet = OldWorkbook.Namespace;
    private static readonly string[] Folders = ["xl/worksheets/", "xl/charts/", "xl/pivotCache/pivotCacheDefinition", OldWorkbook.MainPart];
    private readonly SheetAddition addition;

    public WorkbookFormulas(OldWorkbook workbook, SheetAddition addition)
    {
        this.addition = addition;
        foreach (var part in workbook.Parts.Where(part => part.EndsWith(".xml", StringComparison.Ordinal) && Folders.Any(folder => part.StartsWith(folder, StringComparison.Ordinal))))
        {
            using var reader = workbook.Read(part);
            Scan(reader, part == addition.Sheet.Entry.Part ? SheetName : null);
        }
    }

    public bool Exist { get; private set; }

    /// <summary>A range that covered all the rows, and does not reach the new ones.</summary>
    public string? ShortRange { get; private set; }

    private string SheetName => addition.Sheet.Entry.Name;

    /// <summary>Has the workbook calculated when it is next opened, since a spreadsheet would otherwise show the stored results.</summary>
    public XElement Update(XElement workbook)
    {
        if (workbook.Element(Sheet + "calcPr") is not { } calculation)
        {
            workbook.Elements().Last(element => element.Name.LocalName is "sheets" or "functionGroups" or "externalReferences" or "definedNames")
                .AddAfterSelf(calculation = new XElement(Sheet + "calcPr"));
        }
        calculation.SetAttributeValue("fullCalcOnLoad", 1);
        foreach (var filter in workbook.Descendants(Sheet + "definedName").Where(name => (string?)name.Attribute("name") == FilterName))
        {
            if (ShortRangeIn(new CellFormula(filter.Value), ownSheet: null) is not null)
            {
                filter.Value = $"{filter.Value.TrimEnd("0123456789".ToCharArray())}{addition.LastRow}";
            }
        }
        return workbook;
    }

    private void Scan(XmlReader reader, string? ownSheet)
    {
        while (reader.Read() && ShortRange is null)
        {
            if (reader is { NodeType: XmlNodeType.Element, LocalName: "worksheetSource" })
            {
                ShortRange = ShortRangeIn(new CellFormula(reader.GetAttribute("ref") ?? ""), reader.GetAttribute("sheet"));
            }
            else if (reader is { NodeType: XmlNodeType.Element, LocalName: "f" or "definedName", IsEmptyElement: false })
            {
                Exist = true;
                var isFilter = reader.GetAttribute("name") == FilterName;
                reader.Read();
                var formula = new CellFormula(reader.Value);
                // A running total ends at its own row by design, and reaches the new rows when it is filled down.
                var filled = addition.FilledDown.ContainsValue(formula) ? formula.Moved(addition.LastRow - addition.Survey.LastRow) : formula;
                ShortRange = isFilter ? null : ShortRangeIn(filled, ownSheet);
            }
        }
    }

    private string? ShortRangeIn(CellFormula formula, string? ownSheet) => !formula.Text.Contains(':') ? null : formula.References
        .Where(reference => reference.Range.Top < reference.Range.Bottom && SheetName.Equals(reference.Sheet ?? ownSheet, StringComparison.OrdinalIgnoreCase))
        .FirstOrDefault(reference => addition.LeavesOutNewRows(reference.Range)).Text;
}
