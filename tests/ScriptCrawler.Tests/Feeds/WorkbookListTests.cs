using System.IO.Compression;
using System.Security;
using CsCheck;
using ScriptCrawler.Feeds.Lists;

namespace ScriptCrawler.Tests.Feeds;

public sealed class WorkbookListTests : ListTest
{
    private const string Book = "a.xlsx";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string Namespaces = $"xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main' xmlns:r='{Relations}'";

    [Fact]
    public void Hyperlinks_and_formulas_give_their_targets_and_a_bad_cell_is_named()
    {
        Save(Sheet(
            [
                [Text("Our shops")],
                [],
                [Text("id"), Text("Page")],
                [Text("a"), Text("Shop A")],
                [Text("b"), "<c t='str'><f>HYPERLINK(\"https://b.example/?q=\"\"1\"\"\",\"Shop B\")</f><v>Shop B</v></c>"],
                [Text("c"), "<c t='str'><f t='shared' si='0'>HYPERLINK(\"https://c.example/\"&amp;A6,A6)</f><v>c</v></c>"],
                [Text("d"), "<c t='str'><f t='shared' si='0'/><v>d</v></c>"],
                [Text("e"), "<c t='e'><v>#N/A</v></c>"],
                [Text("f"), Text("f.example/1\nf.example/2")],
                [Text("g"), "<c><f>LOWER(A10)</f><v/></c>"],
            ],
            "<hyperlink ref='B4' r:id='link' location='top'/>"));

        Assert.Equal(
            ["https://a.example/shop#top", "https://b.example/?q=\"1\"", "https://c.example/c", "https://c.example/d", "https://f.example/1", "https://f.example/2"],
            Spider.ReadUrls(Book));
        Assert.StartsWith("a.xlsx, sheet \"S0\", cell B8: \"#N/A\" is not", Warnings[0]);
        Assert.Contains("cell B10: \"=LOWER(A10)\"", Warnings[1]);
        Assert.Equal("id=a, Page=Shop A, Page link=https://a.example/shop#top", Rows(Book)[0]);
    }

    [Fact]
    public void A_url_that_was_typed_over_a_link_wins_with_a_warning()
    {
        Save(Sheet([[Text("https://a.example/shop")], [Text("https://a.example/sh…")], [Text("https://a.example/sho")]], "<hyperlink ref='A1:A3' r:id='link'/>"));

        Assert.Equal(["https://a.example/shop", "https://a.example/shop", "https://a.example/sho"], Spider.ReadUrls(Book));
        Assert.Contains("cell A3: the cell shows https://a.example/sho but links to https://a.example/shop", Assert.Single(Warnings));
    }

    [Theory]
    [InlineData("<c><v>1.1000000000000001</v></c>", "1.1")]
    [InlineData("<c><v>4.006381333931E+12</v></c>", "4006381333931")]
    [InlineData("<c><v>1E-5</v></c>", "0.00001")]
    [InlineData("<c s='1'><v>45352</v></c>", "2024-03-01")]
    [InlineData("<c s='2'><v>45352.4375</v></c>", "2024-03-01T10:30:00")]
    [InlineData("<c s='3'><v>0.4375</v></c>", "10:30:00")]
    [InlineData("<c s='4'><v>1067</v></c>", "01067")]
    [InlineData("<c s='5'><v>-1299.5</v></c>", "-1299.5")]
    [InlineData("<c s='5'><v>12</v></c>", "12")]
    [InlineData("<c t='d'><v>2024-03-01T00:00:00Z</v></c>", "2024-03-01")]
    [InlineData("<c t='b'><v>1</v></c>", "TRUE")]
    [InlineData("<c t='s' s='1'><v>0</v></c>", "007")]
    [InlineData("<c t='str'><f>\"\"</f><v></v></c>", "")]
    [InlineData("", "")]
    public void A_cell_is_text_that_does_not_depend_on_the_language(string cell, string text)
    {
        Save(Sheet([[Text("name"), Text("value")], [Text("A"), cell]]));

        Assert.Equal([$"name=A, value={text}"], Rows(Book));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void A_table_may_begin_anywhere()
    {
        Save(Sheet([[Text("Our shops")], ["<c/>", Text("name"), Text("town")], ["<c/>", Text("A"), Text("Bath")]]));

        Assert.Equal(["name=A, town=Bath"], Rows(Book));
    }

    [Fact]
    public void The_sheet_with_the_list_is_read_and_the_others_are_named()
    {
        Save(
            Sheet([[Text("Source")], [Text("https://source.example")]]),
            Sheet([]),
            Sheet([[Text("name"), Text("page")], [Text("A"), Text("a.example")], [Text("B"), Text("b.example")]]));

        Assert.Equal(["https://a.example", "https://b.example"], Spider.ReadUrls(Book));
        Assert.Equal(2, Rows(Book).Length);
        Assert.Equal(2, Warnings.Count(warning => warning.StartsWith("a.xlsx: only the sheet \"S2\" is read, not \"S0\".", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("<c t='s'><v>9</v></c>")]
    [InlineData("<c t='s'><v>x</v></c>")]
    [InlineData("<c><v>1</c>")]
    public void A_damaged_sheet_is_refused(string cell)
    {
        Save(Sheet([[cell]]));

        Assert.StartsWith("a.xlsx cannot be read: it is damaged", Assert.Throws<InvalidDataException>(() => Rows(Book)).Message);
    }

    [Fact]
    public void Any_target_and_label_come_back_from_their_formula()
    {
        static string Quoted(string text) => $"\"{text.Replace("\"", "\"\"")}\"";
        var texts = Gen.String[Gen.Char["a\"&,;() A1"], 0, 8];

        Gen.Select(texts, texts, texts).ForAll(parts => Assert.Equal(
            new HyperlinkFormula(parts.Item1 + parts.Item2, parts.Item3),
            HyperlinkFormula.Read($"HYPERLINK({Quoted(parts.Item1)} & $B2, {Quoted(parts.Item3)})", _ => parts.Item2)));
    }

    private static string Text(string text) => $"<c t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>";

    private static string Sheet(string[][] rows, string links = "") =>
        $"<worksheet {Namespaces}><sheetData>{string.Concat(rows.Select(row => $"<row>{string.Concat(row)}</row>"))}</sheetData><hyperlinks>{links}</hyperlinks></worksheet>";

    private void Save(params string[] sheets)
    {
        static string Link(string id, string type, string target) => $"<Relationship Id='{id}' Type='{Relations}/{type}' Target='{target}'/>";
        string Each(Func<int, string> write) => string.Concat(Enumerable.Range(0, sheets.Length).Select(write));
        using var zip = ZipFile.Open(Folder[Book], ZipArchiveMode.Create);
        void Add(string part, string xml)
        {
            using var writer = new StreamWriter(zip.CreateEntry("xl/" + part).Open());
            writer.Write(xml);
        }

        Add("workbook.xml", $"<workbook {Namespaces}><sheets>{Each(number => $"<sheet name='S{number}' r:id='s{number}'/>")}</sheets></workbook>");
        Add("_rels/workbook.xml.rels", $"<Relationships>{Each(number => Link($"s{number}", "worksheet", $"sheets/{number}.xml"))}"
            + $"{Link("a", "styles", "styles.xml")}{Link("b", "sharedStrings", "strings.xml")}</Relationships>");
        Add("strings.xml", $"<sst {Namespaces}><si><t>007</t></si></sst>");
        Add("styles.xml", $"""
            <styleSheet {Namespaces}>
              <numFmts>
                <numFmt numFmtId='164' formatCode='dd\.mm\.yyyy hh:mm'/><numFmt numFmtId='165' formatCode='00000'/>
                <numFmt numFmtId='166' formatCode='#,##0.00\ [$USD]" a day";[Red]-0'/>
              </numFmts>
              <cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='20'/><xf numFmtId='165'/><xf numFmtId='166'/></cellXfs>
            </styleSheet>
            """);
        foreach (var (number, sheet) in sheets.Index())
        {
            Add($"sheets/{number}.xml", sheet);
            Add($"sheets/_rels/{number}.xml.rels", $"<Relationships>{Link("link", "hyperlink", "https://a.example/shop")}</Relationships>");
        }
    }
}
