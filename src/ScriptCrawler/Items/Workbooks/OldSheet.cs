using System.Xml;
using System.Xml.Linq;
using ScriptCrawler.Formats;

namespace ScriptCrawler.Items.Workbooks;

/// <summary>Where the header and the last row of an existing worksheet are. Rows count from 1, columns from 0.</summary>
internal sealed class OldSheet
{
    private static readonly XNamespace Sheet = OldWorkbook.Namespace;

    public OldSheet(OldWorkbook workbook)
    {
        var first = new List<(int Number, List<(int Column, XElement Cell)> Cells)>();
        int number = 0, width = 0;
        foreach (var row in workbook.Rows)
        {
            number = (int?)row.Attribute("r") ?? number + 1;
            var filled = CellsOf(row).Where(entry => entry.Cell.HasElements).ToList();
            if (filled.Count == 0)
            {
                continue;
            }
            (LastRow, width) = (number, Math.Max(width, filled.Max(entry => entry.Column) + 1));
            if (first.Count < CsvSample.Rows)
            {
                first.Add((number, filled));
            }
        }
        var shared = SharedTexts(workbook, first.SelectMany(row => row.Cells).Select(entry => SharedIndex(entry.Cell)).OfType<int>().ToHashSet());
        var records = first.ConvertAll(row => new CsvRecord(row.Number, Texts(row.Cells, width, shared)));
        HeaderRow = new CsvSample("", records).HeaderLine;
        Headers = records.Find(record => record.Line == HeaderRow)?.Cells ?? [];
    }

    public int HeaderRow { get; }

    /// <summary>The last row that holds anything; 0 in an empty sheet.</summary>
    public int LastRow { get; }

    /// <summary>One for every column in use.</summary>
    public IReadOnlyList<string> Headers { get; }

    public static IEnumerable<(int Column, XElement Cell)> CellsOf(XElement row)
    {
        var column = -1;
        foreach (var cell in row.Elements(Sheet + "c"))
        {
            column = cell.Attribute("r")?.Value.TakeWhile(char.IsAsciiLetterUpper).Take(3).Aggregate(0, (sum, letter) => (sum * 26) + letter - 'A' + 1) - 1 ?? column + 1;
            yield return (column, cell);
        }
    }

    private static int? SharedIndex(XElement cell) => cell.Attribute("t")?.Value == "s" ? (int?)cell.Element(Sheet + "v") : null;

    private static Dictionary<int, string> SharedTexts(OldWorkbook workbook, HashSet<int> wanted) => workbook.SharedStrings.Index()
        .Where(entry => wanted.Contains(entry.Index))
        .Take(wanted.Count)
        .ToDictionary(entry => entry.Index, entry => TextOf(entry.Item));

    private static string[] Texts(List<(int Column, XElement Cell)> cells, int width, Dictionary<int, string> shared)
    {
        var texts = Enumerable.Repeat("", width).ToArray();
        foreach (var (column, cell) in cells)
        {
            texts[column] = SharedIndex(cell) is { } index ? shared.GetValueOrDefault(index, "") : cell.Element(Sheet + "v")?.Value ?? TextOf(cell);
        }
        return texts;
    }

    // rPh holds the reading of Japanese text, not the text.
    private static string TextOf(XElement holder) =>
        XmlConvert.DecodeName(string.Concat(holder.Descendants(Sheet + "t").Where(run => run.Parent!.Name != Sheet + "rPh").Select(run => run.Value)));
}
