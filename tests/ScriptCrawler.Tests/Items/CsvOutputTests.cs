using System.Text;
using CsCheck;
using ScriptCrawler.Formats;
using ScriptCrawler.Items;

namespace ScriptCrawler.Tests.Items;

public class CsvOutputTests : OutputTest
{
    [Fact]
    public async Task A_file_has_a_BOM_late_fields_and_nested_values_as_JSON()
    {
        await ReplaceAsync("a.csv", new { name = "笑, \"x\"\ny", n = -1.5 }, new { n = (int?)null, tags = new[] { "a" }, ok = true });
        Assert.Equal(
            "\uFEFFname,n,tags,ok\r\n\"笑, \"\"x\"\"\ny\",-1.5,,\r\n,,\"[\"\"a\"\"]\",true\r\n",
            Encoding.UTF8.GetString(File.ReadAllBytes(Folder["a.csv"])));
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("+A1", "'+A1")]
    [InlineData("-Infinity", "'-Infinity")]
    [InlineData(" =1", "' =1")]
    [InlineData("＝1", "'＝1")]
    [InlineData("\tx", "\"'\tx\"")]
    [InlineData("a;=1", "\"a;=1\"")]
    [InlineData("-5.25", "-5.25")]
    [InlineData("a=b", "a=b")]
    [InlineData("", "\"\"")]
    public async Task Formulas_are_neutralised_once_in_cells_and_headings(string text, string cell)
    {
        await ReplaceAsync("a.csv", new Dictionary<string, string> { ["=h"] = text });
        await AppendAsync("a.csv", new Dictionary<string, string> { ["=h"] = text });
        Assert.Equal($"'=h\r\n{cell}\r\n{cell}\r\n", Folder.Read("a.csv"));
    }

    [Theory]
    [InlineData("b,a\n1,2", "b,a,c\n1,2,\ny,x,z\n")]
    [InlineData("a,b\r1,2\r", "a,b,c\r1,2,\rx,y,z\r")]
    [InlineData("a,b", "a,b,c\r\nx,y,z\r\n")]
    [InlineData("a,b\r\n", "a,b,c\r\nx,y,z\r\n")]
    [InlineData("a,b\r\n1,2\r\n3", "a,b,c\r\n1,2,\r\n3,,\r\nx,y,z\r\n")]
    [InlineData("a,b\r\n1,2,extra\r\n", "a,b,,c\r\n1,2,extra,\r\nx,y,,z\r\n")]
    [InlineData("A;B\r\n1,5;=A2\r\n", "A;B;c\r\n1,5;=A2;\r\nx;y;z\r\n")]
    [InlineData("a, b\n1, \"2, 3\"\n", "a, b, c\n1, \"2, 3\", \nx, y, z\n")]
    [InlineData("a,b\n1, 2\n", "a,b,c\n1, 2,\nx,y,z\n")]
    [InlineData("\"a\",\"b\"\n\"1\",\"2\"\n", "\"a\",\"b\",\"c\"\n\"1\",\"2\",\"\"\n\"x\",\"y\",\"z\"\n")]
    [InlineData("sep=|\r\na|b\r\n", "sep=|\r\na|b|c\r\nx|y|z\r\n")]
    [InlineData("Prices,\r\n\r\na,b\r\n1,2\r\n", "Prices,\r\n\r\na,b,c\r\n1,2,\r\nx,y,z\r\n")]
    [InlineData("Who,What,Where\na,b,c\n1,2,3\n", "Who,What,Where\na,b,c\n1,2,3\nx,y,z\n")]
    [InlineData("a,b,c\n1,2,3\n\n4,5,6\n,,\n\n", "a,b,c\n1,2,3\n\n4,5,6\nx,y,z\n,,\n\n")]
    [InlineData("c,mine,A ,_b\n1,2,3,4\n", "c,mine,A ,_b\n1,2,3,4\nz,,x,y\n")]
    [InlineData("A,B,C,,a\n1,2,3,,see this\n", "A,B,C,,a\n1,2,3,,see this\nx,y,z,,\n")]
    [InlineData("\uFEFF\r\n", "a,b,c\r\nx,y,z\r\n")]
    public async Task Adding_keeps_one_header_and_the_way_the_file_was_saved(string old, string expected)
    {
        Folder.Write("a.csv", old);
        await AppendAsync("a.csv", new { a = "x", b = "y", c = "z" });
        Assert.Equal(expected, Folder.Read("a.csv"));
        Assert.Empty(Log.Text);
    }

    [Theory]
    [InlineData("Total,3,\n")]
    [InlineData(",,\nChecked in May,,\nby Ann,,\n")]
    [InlineData("checked in May")]
    [InlineData("Source: the shop,,\n")]
    [InlineData("\nTown,Country,Size\nOslo,Norway,1\nBern,Switzerland,2\n")]
    public async Task New_rows_go_above_totals_and_remarks_with_a_warning(string footer)
    {
        const string Rows = "name,n,city\nAda,1,London\nBo,2,Oslo\n";
        Folder.Write("a.csv", Rows + footer);
        await AppendAsync("a.csv", new { name = "Cy", n = 3, city = "Bern" });
        Assert.Equal(Rows + "Cy,3,Bern\n" + footer, Folder.Read("a.csv"));
        Assert.Contains("the new rows were put above", Log.Text);
    }

    [Theory]
    [InlineData("a;b\nx;12,5\n", "9.75", "y;9,75", null)]
    [InlineData("a;b\nx;1.300,25 €\n", "9.75", "y;9,75", null)]
    [InlineData("a;b\nx;12.5\n", "9.75", "y;9.75", null)]
    [InlineData("a;b\n0,5;12\n", "9.75", "y;9,75", null)]
    [InlineData("a;b\nx;12\n", "9.75", "y;9,75", "decimal comma")]
    [InlineData("a;b\nx;12,5\n", "\"1.2\"", "y;1.2", null)]
    [InlineData("a,b\nx,\"12,5\"\n", "9.75", "y,\"9,75\"", null)]
    [InlineData("a,b\nx,\"1,234\"\n", "9.75", "y,9.75", null)]
    [InlineData("a,b\n\"0,5\",12\n", "9.75", "y,9.75", null)]
    [InlineData("\"a\",\"b\"\n\"x\",1\n", "9.75", "\"y\",9.75", null)]
    [InlineData("a,b\nx,TRUE\n", "false", "y,FALSE", null)]
    [InlineData("a;b\nx;01.02.2024\n", "\"2024-07-03\"", "y;03.07.2024", null)]
    [InlineData("a,b\nx,1/31/2024\n", "\"2024-07-03\"", "y,7/3/2024", null)]
    [InlineData("a,b\nx,01/02/2024\n", "\"2024-07-03\"", "y,2024-07-03", "written year first")]
    [InlineData("a,b\nx,1\nTotal,1\n", "2", "y,2", "line 3 looks like a total")]
    public async Task Values_are_written_as_the_file_writes_them_and_a_guess_is_reported(string old, string json, string row, string? warning)
    {
        Folder.Write("a.csv", old);
        await AppendAsync("a.csv", $$"""{"a":"y","b":{{json}}}""");
        Assert.Equal($"{old}{row}\n", Folder.Read("a.csv"));
        Assert.Equal(warning is null, Log.Text.Length == 0);
        Assert.Contains(warning ?? "", Log.Text);
    }

    [Fact]
    public async Task A_heading_that_may_have_been_renamed_is_reported()
    {
        Folder.Write("a.csv", "Book,price\nx,1\n");
        await AppendAsync("a.csv", new { title = "y", price = 2 });
        Assert.Contains("added for \"title\", and the new rows have nothing under \"Book\"", Log.Text);
    }

    [Theory]
    [InlineData("a\nx\n", "é", "a\nx\né\n")]
    [InlineData("a\r\nx\r\n", "e", "a\r\nx\r\ne\r\n")]
    [InlineData("a\r\nü\r\n", "é", "a\r\nü\r\né\r\n")]
    [InlineData("a\r\nx\r\n", "é", "\uFEFFa\r\nx\r\né\r\n")]
    public async Task A_byte_order_mark_is_added_only_where_Excel_would_start_to_misread_the_file(string old, string text, string expected)
    {
        Folder.Write("a.csv", Encoding.UTF8.GetBytes(old));
        await AppendAsync("a.csv", new { a = text });
        Assert.Equal(Encoding.UTF8.GetBytes(expected), File.ReadAllBytes(Folder["a.csv"]));
    }

    [Fact]
    public async Task A_long_file_keeps_every_character()
    {
        string[] forms = ["x,y", " x , \"y\" ", "\"a\r\nb\",\"\"\"\"", "5\" nail,笑", "", "x,"];
        string[] ends = ["\r\n", "\n", "\r\n", "\r"];
        var random = new Random(1);
        var old = "a,b\r\n" + string.Concat(Enumerable.Range(0, 100_000).Select(_ => forms[random.Next(forms.Length)] + ends[random.Next(ends.Length)])) + "x,y\r\n";
        Folder.Write("a.csv", old);
        await AppendAsync("a.csv", new { a = 1, b = 2 });
        Assert.Equal(old + "1,2\r\n", Folder.Read("a.csv"));
    }

    [Fact]
    public async Task Rows_that_leave_columns_empty_do_not_move_the_header()
    {
        await ReplaceAsync("a.csv", new { a = "x" }, new { b = "y", c = "z", d = "w" });
        await AppendAsync("a.csv", new { A = 1, a = 2 });
        Assert.Equal("a,b,c,d,A\r\nx,,,,\r\n,y,z,w,\r\n2,,,,1\r\n", Folder.Read("a.csv"));
    }

    [Fact]
    public async Task UTF_16_stays_UTF_16()
    {
        File.WriteAllText(Folder["a.csv"], "a\tb\r\nÖl\t1\r\n", Encoding.Unicode);
        await AppendAsync("a.csv", new { a = "笑" });
        Assert.Equal("\uFEFFa\tb\r\nÖl\t1\r\n笑\t\r\n", Encoding.Unicode.GetString(File.ReadAllBytes(Folder["a.csv"])));
    }

    [Theory]
    [InlineData("a,b\nÖl,1\n", "CSV UTF-8")]
    [InlineData("a,b\n1,2\n3,\"cut", "line 3 is never closed")]
    [InlineData("a,b\n1,2\n3,\"cut \"\"here\"\" and", "line 3 is never closed")]
    [InlineData("{\"a\":1,\"b\":2}\n", "JSON")]
    [InlineData("a,b\nx,1\ny,2\nAll,=SUM(B2:B3)\n", "line 4, below the rows, has a formula")]
    public async Task What_cannot_be_read_for_sure_is_refused(string old, string expected)
    {
        Folder.Write("a.csv", Encoding.Latin1.GetBytes(old));
        Assert.Contains(expected, await RefusalAsync("a.csv", append: true));
    }

    [Fact]
    public async Task Any_cells_survive_being_written_and_added_to()
    {
        var cell = Gen.String[Gen.Char["ab1 ,;|\t\r\n\"笑"], 0, 6];
        // A row with no values at all is a blank line, which new rows go above.
        foreach (var rows in Gen.Int[1, 3].SelectMany(width => cell.Array[width].Where(row => row is not ["", "", ..]).Array[2, 6]).Cases(150))
        {
            File.Delete(Folder["a.csv"]);
            foreach (var row in rows)
            {
                var exporter = Exporters.Create(Folder["a.csv"], append: true, escapeFormulas: false);
                await exporter.WriteAsync(row.Index().ToDictionary(entry => $"c{entry.Index}", entry => entry.Item));
                await exporter.FinishAsync();
            }
            Assert.Equal(rows, CsvRecords.Read(new StringReader(Folder.Read("a.csv")), ",", trim: true).Skip(1).Select(record => record.Cells));
        }
    }
}
