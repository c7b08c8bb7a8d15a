using CsCheck;
using ScriptCrawler.Feeds;
using ScriptCrawler.Items;
using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Feeds;

public class CsvFeedReaderTests
{
    private const string Clean = "name,price\nÖl,2\n\"Nut, \"\"M8\"\"\nsteel\",1\n";
    private static readonly string[] Expected = ["Öl=2", "Nut, \"M8\"\nsteel=1"];
    private readonly TestLog log = new();

    [Theory]
    [InlineData(Clean)]
    [InlineData("\uFEFF\"name\";price\r\nÖl;2\r\n\r\n;\r\n\"Nut, \"\"M8\"\"\nsteel\";1")]
    [InlineData("name\tprice\rÖl\t2\r\"Nut, \"\"M8\"\"\nsteel\"\t1\r")]
    [InlineData("sep=:\nname:price\nÖl:2\n\"Nut, \"\"M8\"\"\nsteel\":1\n")]
    [InlineData("\n\n NAME ,\u00A0Price,,\nÖl,2,,\n\"Nut, \"\"M8\"\"\nsteel\",1,,\n")]
    [InlineData("name, price\n Öl , 2\n \"Nut, \"\"M8\"\"\nsteel\" , \"1\"\n")]
    [InlineData("sep= \nname price\nÖl 2\n\"Nut, \"\"M8\"\"\nsteel\" 1\n")]
    [InlineData("Price list\n\n" + Clean)]
    [InlineData("Price list,\n,\n" + Clean)]
    [InlineData("Prices, May, net\nname;price\nÖl;2\n\"Nut, \"\"M8\"\"\nsteel\";1\n")]
    [InlineData("# exported\n# by a tool\n" + Clean)]
    public void However_it_was_saved_it_gives_the_same_rows(string text)
    {
        Assert.Equal(Expected, Pairs(Read(FeedBytes.Of(text))));
        Assert.DoesNotContain("Warning", log.Text);
    }

    [Theory]
    [InlineData("\uFEFF", "utf-16le", "text/csv; charset=utf-8")]
    [InlineData("\uFEFF", "utf-16be", null)]
    [InlineData("\uFEFF", "utf-32", null)]
    [InlineData("", "utf-16le", null)]
    [InlineData("", "macintosh", "text/csv; charset=macintosh")]
    [InlineData("", "windows-1252", "text/csv; charset=iso-8859-1")]
    [InlineData("", "utf-8", "text/csv; charset=iso-8859-1")]
    [InlineData("\uFEFF", "utf-8", "text/csv; charset=gbk")]
    public void An_encoding_that_is_marked_or_declared_needs_no_warning(string mark, string encoding, string? type)
    {
        Assert.Equal(Expected, Pairs(Read(FeedBytes.Packed(FeedBytes.Of(mark + Clean, encoding), 2), type)));
        Assert.Empty(log.Lines);
    }

    [Fact]
    public void An_undeclared_code_page_is_read_as_Western_with_a_warning_however_late_it_shows()
    {
        var rows = Read(FeedBytes.Of("name,price\n" + string.Concat(Enumerable.Repeat("a,1\n", 50_000)) + "Öl €,2\n", "windows-1252"), "text/csv; charset=utf-8");
        Assert.Equal("Öl €", rows[^1]["name"]);
        Assert.Contains("not UTF-8 (line 50002)", log.Text);
    }

    [Fact]
    public void One_bad_byte_does_not_garble_a_UTF_8_feed()
    {
        Assert.Equal(["笑话", "\uFFFD"], Read([.. "name\n笑话\n"u8, 0xE9]).Select(row => row[0]));
        Assert.Contains("line 3", log.Text);
    }

    [Theory]
    [InlineData("name;price\nNut, big;1,50\nBolt, small;2,00\n", "name=Nut, big, price=1,50")]
    [InlineData("price\n1,50\n2,00\n", "price=1,50")]
    [InlineData("name\nSmith, John\nJones\nLee\n", "name=Smith, John")]
    [InlineData("name,size\nnail,5\" long\n", "name=nail, size=5\" long")]
    [InlineData("a,a,,a_2\n1,2,3,4\n", "a=1, a_3=2, column3=3, a_2=4")]
    [InlineData(",2023,2024\nnuts,1,2\n", "column1=nuts, 2023=1, 2024=2")]
    [InlineData(",name\n0,nut\n", "column1=0, name=nut")]
    public void Awkward_files_are_read_as_meant(string text, string first) => Assert.Equal(first, Read(FeedBytes.Of(text))[0].ToString());

    [Fact]
    public void Any_cells_are_read_back_from_a_long_file_with_spaces_outside_the_quotes()
    {
        var cell = Gen.String[Gen.Char["ab ,;\r\n\"笑"], 0, 9].Select(text => text + "x");
        Gen.Select(cell.Array[3].Array[2000], OneOf("\n", "\r\n"), OneOf(",", ", ", " ;  ")).ForAll(
            sample =>
            {
                var (rows, newLine, separator) = sample;
                static string Quote(string text) => text.All(char.IsLetter) ? text : $"\"{text.Replace("\"", "\"\"")}\"";
                var lines = rows.Prepend(["a", "b", "c"]).Select(row => string.Join(separator, row.Select(Quote)));
                Assert.Equal(rows, Read(FeedBytes.Of(string.Join(newLine, lines))).Select(row => row.Values.ToArray()));
            },
            cases: 20);
    }

    [Fact]
    public void Ragged_rows_lose_nothing_and_are_reported_once()
    {
        var rows = Read(FeedBytes.Of("a,b\n1,2\n3\n4,5,6\n"));
        Assert.Equal(["""{"a":"1","b":"2"}""", """{"a":"3","b":""}""", """{"a":"4","b":"5","column3":"6"}"""], rows.Select(row => Item.From(row).ToString()));
        Assert.StartsWith("Warning: Line 3 of the feed has 1 cells", Assert.Single(log.Lines));
    }

    [Theory]
    [InlineData("1:2\n")]
    [InlineData("A : B\n1:2\n")]
    public void Given_headers_name_the_columns_whether_or_not_the_file_repeats_them(string text)
    {
        Assert.Equal("a=1, b=2", Assert.Single(CsvFeedReader.Read(new MemoryStream(FeedBytes.Of(text)), null, ":", ["a", "b"], log)).ToString());
    }

    [Fact]
    public void A_missing_column_lists_the_columns()
    {
        var row = Read(FeedBytes.Of(Clean))[0];
        Assert.Equal("The feed has no column \"cost\". Its columns are \"name\", \"price\".", Assert.Throws<KeyNotFoundException>(() => row["cost"]).Message);
        Assert.Throws<KeyNotFoundException>(() => row[2]);
    }

    [Theory]
    [InlineData("a,b\n\"x\ny\",1\n2,\"open\n3,4\n", "line 4 is never closed")]
    [InlineData("a,b\n1,\"open\n3,\"next\"\n", "line 2 is never closed")]
    [InlineData("\n<!DOCTYPE html><title>Sign in</title>", "an HTML page titled \"Sign in\"")]
    [InlineData("PK\u0003\u0004", "Excel workbook")]
    [InlineData("{\"error\":1}", "JSON")]
    public void A_broken_feed_names_the_cause(string text, string expected)
    {
        Assert.Contains(expected, Assert.Throws<PageException>(() => Read(FeedBytes.Of(text))).Message);
    }

    [Theory]
    [InlineData("")]
    [InlineData("a,b\n")]
    public void A_feed_may_have_no_rows(string text) => Assert.Empty(Read(FeedBytes.Of(text)));

    private static Gen<string> OneOf(params string[] choices) => Gen.Int[0, choices.Length - 1].Select(index => choices[index]);

    private static IEnumerable<string> Pairs(List<CsvRow> rows) => rows.Select(row => $"{row["name"]}={row["price"]}");

    private List<CsvRow> Read(byte[] body, string? type = null) => [.. CsvFeedReader.Read(new MemoryStream(body), type, null, null, log)];
}
