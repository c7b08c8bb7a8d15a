using System.IO.Compression;
using System.Xml.Linq;
using ScriptCrawler.Items.Appending;
using ScriptCrawler.Items.Workbooks;

namespace ScriptCrawler.Tests.Items;

/// <summary>Adding to a workbook that a person has worked on. A sheet is given as text: "|" ends a cell, "/" a row, and "@1" names a style.</summary>
public class EditedWorkbookTests : OutputTest
{
    private const string Books = "name|price/Ada|1/Bo|2";
    private static readonly XNamespace Sheet = OldWorkbook.Namespace;
    private static readonly object Book = new { name = "Cy", price = 3 };
    private readonly Dictionary<string, string> parts = [];
    private readonly List<string> texts = [];
    private readonly List<string> sheetNames = [];

    [Theory]
    [InlineData("price|mine|Name/1|x|Ada", "price|mine|Name/1|x|Ada/3||Cy")]
    [InlineData("My books//Made|May/Who|What/name|price/Ada|1", "My books//Made|May/Who|What/name|price/Ada|1/Cy|3")]
    [InlineData("|/|name|price/|Ada|1", "/|name|price/|Ada|1/|Cy|3")]
    [InlineData("name|price||price/Ada|1||a/|||b/|||c", "name|price||price/Ada|1||a/Cy|3||b/|||c")]
    [InlineData("name|price/Ada|1//Bo|2", "name|price/Ada|1//Bo|2/Cy|3")]
    [InlineData("name|price/Ada|1@1/Bo@1|2@1", "name|price/Ada|1@1/Bo@1|2@1/Cy|3@1")]
    [InlineData("name|price/Ada|1/@1//@1", "name|price/Ada|1/Cy@1|3//@1")]
    [InlineData("name|price|x/Ada|1|=B2*$B$2/Bo|2|=B3*$B$2", "name|price|x/Ada|1|=B2*$B$2/Bo|2|=B3*$B$2/Cy|3|=B4*$B$2")]
    [InlineData("name|price|x/Ada|1|=SUM(B$2:B2)/Bo|2|=SUM(B$2:B3)", "name|price|x/Ada|1|=SUM(B$2:B2)/Bo|2|=SUM(B$2:B3)/Cy|3|=SUM(B$2:B4)")]
    [InlineData("name|price|x/Ada|1|=B2/||=B3/||=B4", "name|price|x/Ada|1|=B2/Cy|3|=B3/||=B4")]
    [InlineData("name|price|x/Ada|1|7/Bo|2|=B3", "name|price|x/Ada|1|7/Bo|2|=B3/Cy|3")]
    [InlineData("name@1/Ada", "name@1|price@1/Ada/Cy|3")]
    [InlineData("name|||/Ada|||remark", "name|price/Ada|||remark/Cy|3")]
    [InlineData("name/Ada|remark", "name||price/Ada|remark/Cy||3")]
    [InlineData("", "name|price/Cy|3")]
    public async Task Rows_go_under_the_last_row_of_data_in_its_style(string old, string expected)
    {
        AddSheet("Books", old);
        await SaveAndAppendAsync(Book);
        Assert.Equal(expected, TextOf(1));
        Assert.Empty(Log.Text);
    }

    [Theory]
    [InlineData("Read me", "My notes/name|what the book is called", "Books", 2)]
    [InlineData("Items 2023", Books, "Items", 2)]
    [InlineData("items", "Moved to the next sheet", "Books", 2)]
    [InlineData("items", Books, "items (2)", 1)]
    public async Task Rows_go_to_the_sheet_that_has_their_fields(string firstName, string first, string secondName, int chosen)
    {
        AddSheet(firstName, first);
        AddSheet(secondName, Books);
        await SaveAndAppendAsync(Book);
        Assert.Equal(Books + "/Cy|3", TextOf(chosen));
        Assert.Equal(chosen == 2 ? first : Books, TextOf(3 - chosen));
    }

    [Theory]
    [InlineData(Books, "\"One\" and \"Two\" have the same headings")]
    [InlineData("My notes", "none of its sheets has headings for the items' fields (name, price)")]
    public async Task An_unclear_sheet_is_refused_at_the_first_item(string both, string expected)
    {
        AddSheet("One", both);
        AddSheet("Two", both);
        Save();
        Assert.Contains(expected, await RefusalAsync("a.xlsx", append: true, Book));
    }

    [Theory]
    [InlineData("/All|=SUM(B2:B3)", "row 4")]
    [InlineData("/|=B2+B3", "row 4")]
    [InlineData("//Total|3", "row 5")]
    [InlineData("///Checked in May", "row 6")]
    public async Task Totals_and_remarks_below_the_rows_are_refused_before_the_crawl(string footer, string expected)
    {
        AddSheet("Books", Books + footer);
        Save();
        Assert.Contains($"{expected} of its sheet \"Books\" looks like a total", await RefusalAsync("a.xlsx", append: true));
    }

    [Theory]
    [InlineData(Books + "//town|size/Oslo|7", "", "row 5")]
    [InlineData(Books, "<mergeCells><mergeCell ref='A4:B4'/></mergeCells>", "merged cells A4:B4")]
    [InlineData(Books + "/|=C4*2", "", "the formula in B4")]
    public async Task What_the_new_rows_would_spoil_is_refused(string rows, string more, string expected)
    {
        AddSheet("Books", rows, more);
        Save();
        Assert.Contains(expected, await RefusalAsync("a.xlsx", append: true, Book));
    }

    [Fact]
    public async Task An_Excel_table_grows_with_its_rows_and_columns_and_the_workbook_is_recalculated()
    {
        AddSheet("Books", "name|price|x/Ada|1|=T[[#This Row],[price]]*2");
        AddTable("A1:C2", "name", "price", "x");

        await SaveAndAppendAsync(Book, new { name = "Di", late = 4 });

        const string Formula = "=T[[#This Row],[price]]*2";
        Assert.Equal($"name|price|x|late/Ada|1|{Formula}/Cy|3|{Formula}/Di||{Formula}|4", TextOf(1));
        var table = Part("xl/tables/table1.xml");
        Assert.Equal(["A1:D4", "A1:D4"], table.DescendantsAndSelf().Attributes("ref").Select(range => range.Value));
        Assert.Equal(["1 name", "2 price", "3 x", "4 late"], table.Descendants(Sheet + "tableColumn").Select(column => $"{column.Attribute("id").Value} {column.Attribute("name").Value}"));
        Assert.Equal("1", Part("xl/workbook.xml").Element(Sheet + "calcPr").Attribute("fullCalcOnLoad").Value);
    }

    [Theory]
    [InlineData(Books, "A1:B3' totalsRowCount='1", "Turn off Total Row")]
    [InlineData(Books + "//Di|4", "A1:B3", "row 5")]
    [InlineData("name|price/Ada|1|remark", "A1:B2", "needs a column for \"late\", but column C is in use")]
    public async Task An_Excel_table_that_cannot_grow_is_refused(string rows, string range, string expected)
    {
        AddSheet("Books", rows);
        AddTable(range, "name", "price");
        Save();
        Assert.Contains(expected, await RefusalAsync("a.xlsx", append: true, new { name = "Cy", price = 3, late = 4 }));
    }

    [Fact]
    public async Task Filters_and_rules_grow_and_a_formula_that_does_not_is_reported()
    {
        AddSheet("My books", Books, "<autoFilter ref='A1:B3'/><conditionalFormatting sqref='B2:B3 D2:D3 A2'/>");
        AddSheet("Sums", "=SUM(B2:B3)|=SUM('My books'!$B$2:$B$3)");

        await SaveAndAppendAsync(new { name = "Cy", price = 3, late = 4 });

        Assert.Equal(["A1:C4", "B2:B4 D2:D3 A2"], Part("xl/worksheets/sheet1.xml").Elements().Attributes().Select(range => range.Value));
        Assert.Contains("uses 'My books'!$B$2:$B$3, but the rows of \"My books\" now end at 4", Log.Text);
    }

    [Theory]
    [InlineData("SUM(T[price])", true)]
    [InlineData("SUM(Books!B:B)", true)]
    [InlineData("MAX(Books!B2:B99)", true)]
    [InlineData("Books!B2+SUM(B:B)", false)]
    public async Task Stored_results_are_removed_if_the_new_rows_make_any_of_them_wrong(string formula, bool areRemoved)
    {
        AddSheet("Books", "name|price||=Sums!A1/Ada|1||=T[[#This Row],[price]]");
        AddSheet("Sums", $"={formula}|=A1*2");
        AddTable("A1:B2", "name", "price");

        await SaveAndAppendAsync(Book);

        var formulas = Part("xl/worksheets/sheet1.xml").Descendants(Sheet + "f").Concat(Part("xl/worksheets/sheet2.xml").Descendants(Sheet + "f"));
        Assert.Equal(Enumerable.Repeat(areRemoved, 4), formulas.Select(element => element.NextNode is null));
    }

    [Fact]
    public async Task A_formula_that_is_stored_once_for_its_column_is_filled_down()
    {
        AddSheet("Books", "name|price|x/Ada|1|=B2/Bo|2|=B3");
        parts["xl/worksheets/sheet1.xml"] = parts["xl/worksheets/sheet1.xml"].Replace("<f>B2</f>", "<f t='shared' ref='C2:C3' si='0'>B2</f>").Replace("<f>B3</f>", "<f t='shared' si='0'/>");
        await SaveAndAppendAsync(Book);
        Assert.EndsWith("/Cy|3|=B4", TextOf(1));
    }

    [Fact]
    public async Task A_column_of_dates_gets_dates()
    {
        AddSheet("Books", "day|code/45292@2|7@1");
        await SaveAndAppendAsync(new { day = new DateOnly(2024, 1, 3), code = "2024-01-03" }, new { day = new DateTime(2024, 1, 3, 12, 0, 0) }, new { day = "soon" });
        Assert.Equal("day|code/45292@2|7@1/45294@2|2024-01-03@1/45294.5@2|@1/soon@2|@1", TextOf(1));
    }

    [Theory]
    [InlineData("A1+$B2*C$3-$D$4", "A2+$B3*C$3-$D$4")]
    [InlineData("LOG10(A1)&\"A1\"&T[[#This Row],[Q1]]", "LOG10(A2)&\"A1\"&T[[#This Row],[Q1]]")]
    [InlineData("'Q1 A1'!A1:B2+Q1.x!A:A+1E5+TAX2024_", "'Q1 A1'!A2:B3+Q1.x!A:A+1E5+TAX2024_")]
    public void Only_relative_references_move_with_a_formula(string formula, string expected) => Assert.Equal(expected, new CellFormula(formula).Moved(rows: 1).Text);

    private void AddSheet(string name, string rows, string more = "")
    {
        sheetNames.Add(name);
        var xml = rows.Split('/').Select((row, index) => row.Length == 0 ? "" : $"<row r='{index + 1}'>{string.Concat(row.Split('|').Select(CellXml))}</row>");
        parts[$"xl/worksheets/sheet{sheetNames.Count}.xml"] = $"<worksheet xmlns='{Sheet}'><dimension ref='A1'/><sheetData>{string.Concat(xml)}</sheetData>{more}</worksheet>";
    }

    private string CellXml(string cell)
    {
        var (value, style) = cell.Split('@') is [var before, var number] ? (before, $" s='{number}'") : (cell, "");
        texts.Add(value);
        return value.Length == 0 ? $"<c{style}/>"
            : value[0] == '=' ? $"<c{style}><f>{value[1..]}</f><v>0</v></c>"
            : char.IsDigit(value[0]) ? $"<c{style}><v>{value}</v></c>"
            : $"<c{style} t='s'><v>{texts.Count - 1}</v></c>";
    }

    private void AddTable(string range, params string[] columns)
    {
        parts["xl/worksheets/_rels/sheet1.xml.rels"] = "<Relationships><Relationship Id='t' Type='x/table' Target='../tables/table1.xml'/></Relationships>";
        parts["xl/tables/table1.xml"] = $"<table xmlns='{Sheet}' displayName='T' ref='{range}'><autoFilter ref='A1'/><tableColumns>"
            + string.Concat(columns.Select((name, index) => $"<tableColumn id='{index + 1}' name='{name}'/>")) + "</tableColumns></table>";
    }

    private void Save()
    {
        parts["docProps/app.xml"] = "<Properties/>";
        parts["xl/workbook.xml"] = $"<workbook xmlns='{Sheet}' xmlns:r='urn:r'><sheets>{string.Concat(sheetNames.Select((name, index) => $"<sheet name='{name}' r:id='{index}'/>"))}</sheets></workbook>";
        parts["xl/_rels/workbook.xml.rels"] = "<Relationships><Relationship Type='x/sharedStrings' Target='s.xml'/><Relationship Type='x/styles' Target='/xl/styles.xml'/>"
            + string.Concat(sheetNames.Select((_, index) => $"<Relationship Id='{index}' Type='x/worksheet' Target='worksheets/sheet{index + 1}.xml'/>")) + "</Relationships>";
        parts["xl/s.xml"] = $"<sst xmlns='{Sheet}'>{string.Concat(texts.Select(text => $"<si><r><t>{text}</t></r></si>"))}</sst>";
        parts["xl/styles.xml"] = $"<styleSheet xmlns='{Sheet}'><numFmts><numFmt numFmtId='164' formatCode='[Red]0 \"days\"'/></numFmts>"
            + "<cellXfs><xf numFmtId='0'/><xf numFmtId='164'/><xf numFmtId='14'/></cellXfs></styleSheet>";
        using var zip = ZipFile.Open(Folder["a.xlsx"], ZipArchiveMode.Create);
        foreach (var (name, xml) in parts)
        {
            using var part = new StreamWriter(zip.CreateEntry(name).Open());
            part.Write(xml);
        }
    }

    private Task SaveAndAppendAsync(params object[] items)
    {
        Save();
        return AppendAsync("a.xlsx", items);
    }

    private XElement Part(string name)
    {
        using var zip = ZipFile.OpenRead(Folder["a.xlsx"]);
        return XElement.Load(zip.GetEntry(name).Open());
    }

    private string TextOf(int sheet)
    {
        var rows = new List<string>();
        foreach (var row in Part($"xl/worksheets/sheet{sheet}.xml").Descendants(Sheet + "row"))
        {
            var cells = new List<string>();
            foreach (var cell in row.Elements())
            {
                cells.AddRange(Enumerable.Repeat("", cell.Attribute("r") is { } place ? place.Value[0] - 'A' - cells.Count : 0));
                var value = cell.Element(Sheet + "f") is { } formula ? "=" + formula.Value : (string)cell.Attribute("t") == "s" ? texts[(int)cell] : cell.Value;
                cells.Add(cell.Attribute("s") is { } style ? $"{value}@{style.Value}" : value);
            }
            rows.AddRange([.. Enumerable.Repeat("", (int)row.Attribute("r") - 1 - rows.Count), string.Join('|', cells).TrimEnd('|')]);
        }
        return string.Join('/', rows);
    }
}
