using System.Text;
using CsCheck;
using ScriptCrawler.Formats;
using ScriptCrawler.Items;
using ScriptCrawler.Web;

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
    [InlineData("b,a\n1,2", "b,a,c\r\n1,2,\r\ny,x,z\r\n")]
    [InlineData("a,b\r\n", "a,b,c\r\nx,y,z\r\n")]
    [InlineData("a,b\r\n1,2\r\n3", "a,b,c\r\n1,2,\r\n3,,\r\nx,y,z\r\n")]
    [InlineData("a,b\r\n1,2,extra\r\n", "a,b,,c\r\n1,2,extra,\r\nx,y,,z\r\n")]
    [InlineData("A;B\r\n1,5;=A2\r\n", "A;B;c\r\n\"1,5\";=A2;\r\nx;y;z\r\n")]
    [InlineData("a, b\n1, \"2, 3\"\n", "a,b,c\r\n1,\"2, 3\",\r\nx,y,z\r\n")]
    [InlineData("a,b\n1, 2\n", "a,b,c\r\n1,\" 2\",\r\nx,y,z\r\n")]
    [InlineData("sep=|\r\na|b\r\n", "sep=|\r\na|b|c\r\nx|y|z\r\n")]
    [InlineData("Prices,\r\na,b\r\n1,2\r\n", "Prices,\r\na,b,c\r\n1,2,\r\nx,y,z\r\n")]
    [InlineData("\uFEFF\r\n", "a,b,c\r\nx,y,z\r\n")]
    public async Task Adding_keeps_one_header_and_the_way_the_file_was_saved(string old, string expected)
    {
        Folder.Write("a.csv", old);
        await AppendAsync("a.csv", new { a = "x", b = "y", c = "z" });
        Assert.Equal(expected, Folder.Read("a.csv"));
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
    public async Task What_cannot_be_read_for_sure_is_refused(string old, string expected)
    {
        Folder.Write("a.csv", Encoding.Latin1.GetBytes(old));
        Assert.Contains(expected, (await Assert.ThrowsAsync<CrawlStoppedException>(() => OpenAsync("a.csv", append: true))).Message);
    }

    [Fact]
    public async Task Any_cells_survive_being_written_and_added_to()
    {
        var cell = Gen.String[Gen.Char["ab1 ,;|\t\r\n\"笑"], 0, 6];
        foreach (var rows in Gen.Int[1, 3].SelectMany(width => cell.Array[width].Array[2, 6]).Cases(150))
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
