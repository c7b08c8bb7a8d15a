using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using ScriptCrawler.Items.Workbooks;

namespace ScriptCrawler.Tests.Items;

public class WorkbookOutputTests : OutputTest
{
    private static readonly XNamespace Sheet = OldWorkbook.Namespace;

    [Fact]
    public async Task Text_is_always_text_in_a_new_workbook_and_in_an_old_one()
    {
        const string Item = """{"f":"=1+1","z":" 007 ","c":"\u0001\r\n_x0041_","n":-1.5,"i":7,"big":1234567890123456,"b":true,"none":null}""";
        await ReplaceAsync("a.xlsx", Item);
        await AppendAsync("a.xlsx", Item);

        static string[] Row(int number) =>
            [$"A{number} '=1+1", $"B{number} ' 007 ", $"C{number} '\u0001\r\n_x0041_", $"D{number} -1.5", $"E{number} 7", $"F{number} '1234567890123456", $"G{number} 1"];
        Assert.Equal([.. Row(2), .. Row(3)], Cells().Skip(8));
    }

    [Fact]
    public async Task Text_over_a_cells_limit_runs_on_and_is_reported()
    {
        var start = new string('x', SheetTable.MaxCellLength - 1);
        await ReplaceAsync("a.xlsx", new { text = start + "😀end", n = 1 });
        Assert.Equal(["A1 'text", "B1 'text (part 2)", "C1 'n", "A2 '" + start, "B2 '😀end", "C2 1"], Cells());
        Assert.Contains("\"text\" has text over", Log.Text);
    }

    [Fact]
    public async Task Escapes_do_not_count_towards_a_cells_limit()
    {
        var text = new string('\r', SheetTable.MaxCellLength);
        await ReplaceAsync("a.xlsx", new { text });
        Assert.Equal(["A1 'text", "A2 '" + text], Cells());
    }

    [Fact]
    public void Rows_over_a_sheets_limit_go_to_further_sheets_and_are_reported()
    {
        var warnings = new List<string>();
        var writer = new WorkbookWriter(warnings.Add, maxRows: 3);
        using (var file = File.Create(Folder["a.xlsx"]))
        {
            writer.Write(file, ItemsOf(new { n = 1 }, new { n = 2 }, new { n = 3 }), openOld: null);
        }

        Assert.Equal(["A1 'n", "A2 1", "A3 2"], Cells());
        Assert.Equal(["A1 'n", "A2 3"], Cells("sheet2"));
        Assert.Contains("further sheets", Assert.Single(warnings));
        writer.Write(Stream.Null, [], () => File.OpenRead(Folder["a.xlsx"]));
        writer.CheckLimits(ItemsOf("{}"));
        var error = Assert.Throws<InvalidDataException>(() => writer.CheckLimits(ItemsOf("{}")));
        Assert.Contains("room for only 1 more", error.Message);
    }

    [Fact]
    public async Task Items_that_look_like_blank_rows_and_totals_are_still_items_in_a_workbook_that_nobody_has_edited()
    {
        await ReplaceAsync("a.xlsx", new { a = "x", b = 1 }, "{}", new { a = "Total" });
        await AppendAsync("a.xlsx", "{}", new { a = " " }, new { a = "alone" });
        await AppendAsync("a.xlsx", new { b = 2 });
        Assert.Equal(["A4 'Total", "A6 ' ", "A7 'alone", "B8 2"], Cells().Skip(4));
    }

    private List<string> Cells(string sheet = "sheet1")
    {
        using var zip = ZipFile.OpenRead(Folder["a.xlsx"]);
        return [.. XDocument.Load(zip.GetEntry($"xl/worksheets/{sheet}.xml").Open(), LoadOptions.PreserveWhitespace)
            .Descendants(Sheet + "c").Where(cell => cell.HasElements)
            .Select(cell => $"{cell.Attribute("r").Value} {((string)cell.Attribute("t") == "inlineStr" ? "'" : "")}{XmlConvert.DecodeName(cell.Value)}")];
    }
}
