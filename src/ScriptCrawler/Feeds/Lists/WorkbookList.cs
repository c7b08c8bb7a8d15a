using System.Xml.Linq;
using ScriptCrawler.Items.Appending;
using ScriptCrawler.Items.Workbooks;

namespace ScriptCrawler.Feeds.Lists;

/// <summary>Reads a worksheet as rows of text, with their hyperlinks. Only the workbook's strings and links are held in memory.</summary>
internal sealed class WorkbookList
{
    private readonly List<string> strings;
    private readonly CellFormats formats;
    private readonly Dictionary<(int Row, int Column), string> links = [];
    private readonly List<(CellRange Cells, string Target)> linkedRanges = [];

    // A formula that is filled down is stored only in its first cell.
    private readonly Dictionary<string, (string Text, int Row, int Column)> sharedFormulas = [];

    private WorkbookList(OldWorkbook workbook, SheetEntry sheet)
    {
        (strings, formats) = ([.. workbook.SharedStrings], new CellFormats(workbook));
        ReadLinks(workbook, sheet.Part);
    }

    /// <summary>The visible sheets that hold anything, or else the first.</summary>
    public static List<ListSheet> Sheets(ListFile file)
    {
        using var workbook = Open(file);
        return [.. workbook.Sheets
            .Where(sheet => !sheet.IsHidden && SheetRow.All(workbook, sheet).Any(row => row.Cells.Values.Any(cell => cell.HasElements)))
            .DefaultIfEmpty(workbook.Sheets[0])
            .Select(sheet => new ListSheet(file.Name, () => file.Guard(Rows(file, sheet.Name))) { SheetName = sheet.Name })];
    }

    private static OldWorkbook Open(ListFile file)
    {
        try
        {
            return new OldWorkbook(file.Open());
        }
        catch (InvalidDataException error)
        {
            throw new InvalidDataException($"{error.Message}. Open it in a spreadsheet and save it as .xlsx or .csv", error);
        }
    }

    private static IEnumerable<ListRow> Rows(ListFile file, string name)
    {
        using var workbook = Open(file);
        var sheet = workbook.Sheets.Find(sheet => sheet.Name == name && workbook.Parts.Contains(sheet.Part))
            ?? throw new InvalidDataException($"its sheet \"{name}\" is missing. Open it in a spreadsheet and save it again");
        var reader = new WorkbookList(workbook, sheet);
        foreach (var row in SheetRow.All(workbook, sheet).Select(reader.Read).Where(row => row.Width > 0))
        {
            yield return row;
        }
    }

    private void ReadLinks(OldWorkbook workbook, string part)
    {
        var folder = part.LastIndexOf('/') + 1;
        var targets = workbook.Elements($"{part[..folder]}_rels/{part[folder..]}.rels", "Relationship")
            .Where(link => link.Attribute("Type")?.Value.EndsWith("/hyperlink", StringComparison.Ordinal) == true)
            .ToLookup(link => link.Attribute("Id")?.Value, link => link.Attribute("Target")?.Value);
        foreach (var link in targets.Count == 0 ? [] : workbook.Elements(part, "hyperlink"))
        {
            var id = link.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == "id")?.Value;
            if (targets[id].FirstOrDefault() is not { } target || link.Attribute("ref")?.Value is not { } place)
            {
                continue;
            }
            // Excel keeps a URL's fragment apart.
            target += link.Attribute("location")?.Value is { Length: > 0 } fragment ? "#" + fragment : "";
            var cells = CellRange.Parse(place);
            if (cells.Top == cells.Bottom && cells.Left == cells.Right)
            {
                links[(cells.Top, cells.Left)] = target;
            }
            else
            {
                linkedRanges.Add((cells, target));
            }
        }
    }

    private ListRow Read(SheetRow row)
    {
        var cells = new string[row.Cells.LastOrDefault(cell => cell.Value.HasElements).Key + 1];
        for (var column = 0; column < cells.Length; column++)
        {
            cells[column] = TextAt(row, column).Trim(' ');
        }
        Dictionary<int, string>? targets = null;
        foreach (var column in row.Cells.Keys.TakeWhile(column => column < cells.Length))
        {
            var formula = FormulaAt(row, column);
            var hyperlink = formula is var (text, firstRow) ? HyperlinkFormula.Read(text, name => ValueOf(name, firstRow, row.Number, cells)) : null;
            if ((hyperlink?.Target ?? LinkAt(row.Number, column)) is { } target)
            {
                (targets ??= [])[column] = target;
            }
            // A program that writes formulas may store no results. The formula then shows what is missing.
            if (formula is not null && cells[column].Length == 0 && (hyperlink is not null || !HasResult(row.Cells[column])))
            {
                cells[column] = hyperlink?.Label ?? hyperlink?.Target ?? "=" + formula.Value.Text;
            }
        }
        return new ListRow(row.Number, cells, targets);
    }

    private static bool HasResult(XElement cell) => cell.Attribute("t")?.Value is "str" && cell.Element(OldWorkbook.Namespace + "v") is not null;

    /// <summary>The value of a cell that a formula names, if that is in the formula's own row.</summary>
    private static string? ValueOf(string name, int formulaRow, int row, string[] cells) =>
        CellRange.Parse(name) is var cell && cell.Top == (name.LastIndexOf('$') > 0 ? row : formulaRow) ? cells.ElementAtOrDefault(cell.Left) ?? "" : null;

    private string? LinkAt(int row, int column) =>
        links.GetValueOrDefault((row, column)) ?? linkedRanges.Find(range => range.Cells.HasRow(row) && range.Cells.HasColumn(column)).Target;

    private (string Text, int Row)? FormulaAt(SheetRow row, int column)
    {
        if (row.FormulaAt(column) is not { } formula)
        {
            return null;
        }
        var id = formula.Attribute("si")?.Value;
        if (formula.Value.Length == 0)
        {
            return id is not null && sharedFormulas.TryGetValue(id, out var first) && first.Column == column ? (first.Text, first.Row) : null;
        }
        if (id is not null)
        {
            sharedFormulas[id] = (formula.Value, row.Number, column);
        }
        return (formula.Value, row.Number);
    }

    private string TextAt(SheetRow row, int column)
    {
        var text = row.TextAt(column, index => strings.ElementAtOrDefault(index) ?? throw new FormatException($"the text of cell {CellRange.NameOf(column, row.Number)} is missing"));
        return row.Cells.GetValueOrDefault(column)?.Attribute("t")?.Value switch
        {
            null or "n" => formats.TextOf(text, row.StyleAt(column)),
            "b" => text == "0" ? "FALSE" : "TRUE",
            "d" => CellFormats.TextOfIsoDate(text),
            _ => text,
        };
    }
}
