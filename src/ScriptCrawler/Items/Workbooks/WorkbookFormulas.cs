using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using ScriptCrawler.Items.Appending;

namespace ScriptCrawler.Items.Workbooks;

/// <summary>What new rows mean for a workbook's formulas, charts, names and pivot tables.</summary>
internal sealed partial class WorkbookFormulas
{
    private const string SheetFolder = "xl/worksheets/";
    private const string FilterName = "_xlnm._FilterDatabase";
    private static readonly XNamespace Sheet = OldWorkbook.Namespace;
    private static readonly string[] Folders = [SheetFolder, "xl/charts/", "xl/pivotCache/pivotCacheDefinition", OldWorkbook.MainPart];
    private readonly SheetAddition addition;

    // The names that reach the new rows: the table's, and those that the user has defined.
    private readonly HashSet<string> changedNames = new(StringComparer.OrdinalIgnoreCase);

    public WorkbookFormulas(OldWorkbook workbook, SheetAddition addition)
    {
        this.addition = addition;
        changedNames.UnionWith(addition.Sheet.Table is { } table ? [table.Name] : []);
        foreach (var name in workbook.Elements(OldWorkbook.MainPart, "definedName").Where(name => UsesNewRows(new CellFormula(name.Value), ownSheet: null)))
        {
            changedNames.Add((string?)name.Attribute("name") ?? "");
        }
        foreach (var part in workbook.Parts.Where(part => part.EndsWith(".xml", StringComparison.Ordinal) && Folders.Any(folder => part.StartsWith(folder, StringComparison.Ordinal))))
        {
            using var reader = workbook.Read(part);
            Scan(reader, part);
        }
    }

    /// <summary>The parts that have formulas or names.</summary>
    public HashSet<string> Parts { get; } = [];

    /// <summary>Whether the new rows change the result of a formula, and so perhaps of any other.</summary>
    public bool AreOutdated { get; private set; }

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
            if (RangesIn(new CellFormula(filter.Value), ownSheet: null).ToList() is [var only] && addition.GrownFilter(only.Range) is { } range)
            {
                var sheet = filter.Value[..filter.Value.LastIndexOf('!')];
                filter.Value = $"{sheet}!${CellRange.ColumnName(range.Left)}${range.Top}:${CellRange.ColumnName(range.Right)}${range.Bottom}";
            }
        }
        return workbook;
    }

    // A name that is not a sheet's, nor a table's in a reference to one row.
    [GeneratedRegex(@"(?<![\w.\[])(?>[\p{L}_][\w.]*)(?![(!]|\[\[#This Row\])")]
    private static partial Regex Name();

    private bool UsesNewRows(CellFormula formula, string? ownSheet) =>
        RangesIn(formula, ownSheet).Any(reference => addition.Overlaps(reference.Range))
        || (changedNames.Count > 0 && Name().Matches(formula.Text).Any(name => changedNames.Contains(name.Value)));

    private void Scan(XmlReader reader, string part)
    {
        var ownSheet = part == addition.Sheet.Entry.Part ? SheetName : null;
        while (reader.Read())
        {
            if (reader is { NodeType: XmlNodeType.Element, LocalName: "worksheetSource" })
            {
                ShortRange ??= ShortRangeIn(new CellFormula(reader.GetAttribute("ref") ?? ""), reader.GetAttribute("sheet"));
            }
            else if (reader is { NodeType: XmlNodeType.Element, LocalName: "f" or "definedName", IsEmptyElement: false })
            {
                Parts.Add(part);
                var isFilter = reader.GetAttribute("name") == FilterName;
                reader.Read();
                var formula = new CellFormula(reader.Value);
                // A running total ends at its own row by design, and reaches the new rows when it is filled down.
                var filled = addition.FilledDown.ContainsValue(formula) ? formula.Moved(addition.LastRow - addition.Survey.LastRow) : formula;
                ShortRange ??= isFilter ? null : ShortRangeIn(filled, ownSheet);
                AreOutdated = AreOutdated || (part.StartsWith(SheetFolder, StringComparison.Ordinal) && UsesNewRows(formula, ownSheet));
            }
        }
    }

    private IEnumerable<(string? Sheet, CellRange Range, string Text)> RangesIn(CellFormula formula, string? ownSheet) =>
        formula.References.Where(reference => SheetName.Equals(reference.Sheet ?? ownSheet, StringComparison.OrdinalIgnoreCase));

    private string? ShortRangeIn(CellFormula formula, string? ownSheet) =>
        RangesIn(formula, ownSheet).FirstOrDefault(reference => reference.Range.Top < reference.Range.Bottom && addition.LeavesOutNewRows(reference.Range)).Text;
}
