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
    public void Rows_over_a_sheets_limit_go_to_further_sheets_and_are_reported()
    {
        var writer = new WorkbookWriter("a.xlsx", Log, maxRows: 3);
        using (var file = File.Create(Folder["a.xlsx"]))
        {
            writer.Write(file, ItemsOf(new { n = 1 }, new { n = 2 }, new { n = 3 }), openOld: null);
        }

        Assert.Equal(["A1 'n", "A2 1", "A3 2"], Cells());
        Assert.Equal(["A1 'n", "A2 3"], Cells("sheet2"));
        Assert.Contains("further sheets", Log.Text);
        var error = Assert.Throws<InvalidDataException>(() => writer.Write(Stream.Null, ItemsOf("{}", "{}"), () => File.OpenRead(Folder["a.xlsx"])));
        Assert.Contains("room for only 1 more", error.Message);
    }

    [Fact]
    public async Task Adding_to_a_workbook_that_a_spreadsheet_has_saved_keeps_the_rest_of_it()
    {
        using (var zip = ZipFile.Open(Folder["a.xlsx"], ZipArchiveMode.Create))
        {
            Add(zip, "xl/workbook.xml", $"<workbook xmlns='{Sheet}' xmlns:r='urn:r'><sheets><sheet name='Notes' r:id='n'/><sheet name='Items' r:id='i'/></sheets></workbook>");
            Add(zip, "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='i' Target='/xl/worksheets/sheet1.xml'/><Relationship Id='s' Type='x/sharedStrings' Target='s.xml'/></Relationships>");
            Add(zip, "xl/s.xml", $"<sst xmlns='{Sheet}'><si><t>b</t></si><si><r><t>Na</t></r><r><t>me</t></r></si></sst>");
            Add(zip, "xl/worksheets/sheet2.xml", $"<worksheet xmlns='{Sheet}'><c r='A1'><v>5</v></c></worksheet>");
            Add(zip, "xl/worksheets/sheet1.xml", $"""
                <worksheet xmlns='{Sheet}'><dimension ref='A1:C9'/><sheetData>
                <row r='1'><c r='A1' t='s'><v>1</v></c><c r='B1' t='s'><v>0</v></c><c r='C1' s='1'/></row>
                <row r='3'><c r='B3'><f>1+1</f><v>2</v></c></row><row r='9'><c r='A9' s='1'/></row></sheetData><pageMargins/></worksheet>
                """);
        }

        await AppendAsync("a.xlsx", new { b = 3, name = "x", late = 4 });

        Assert.Equal(["A1 1", "B1 0", "C1 'late", "B3 1+12", "A4 'x", "B4 3", "C4 4"], Cells());
        Assert.Equal(["A1 5"], Cells("sheet2"));
    }

    private static void Add(ZipArchive zip, string name, string xml)
    {
        using var part = new StreamWriter(zip.CreateEntry(name).Open());
        part.Write(xml);
    }

    private List<string> Cells(string sheet = "sheet1")
    {
        using var zip = ZipFile.OpenRead(Folder["a.xlsx"]);
        return [.. XDocument.Load(zip.GetEntry($"xl/worksheets/{sheet}.xml").Open()).Descendants(Sheet + "c").Where(cell => cell.HasElements)
            .Select(cell => $"{cell.Attribute("r").Value} {((string)cell.Attribute("t") == "inlineStr" ? "'" : "")}{XmlConvert.DecodeName(cell.Value)}")];
    }
}
