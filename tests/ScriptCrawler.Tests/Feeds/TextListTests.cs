using System.Text;
using CsCheck;
using ScriptCrawler.Feeds.Lists;
using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Feeds;

public sealed class TextListTests : ListTest
{
    [Theory]
    [InlineData("a.txt", "https://a.example/1\r\n\r\n# a comment, long\r\n  b.example/2  \r\n")]
    [InlineData("a.txt", "URL\rhttps://a.example/1\r<b.example/2>\x1A")]
    [InlineData("a.txt", "name\turl\nA\thttps://a.example/1\nB\tb.example/2")]
    [InlineData("a.txt", "https://a.example/1, Shop A\nb.example/2, Shop B")]
    [InlineData("a.csv", "https://a.example/1\nb.example/2")]
    [InlineData("a.csv", "https://a.example/1,12\nb.example/2,7")]
    [InlineData("a.csv", "Shop pages\n\"https://a.example/1\"\nb.example/2")]
    [InlineData("a.csv", "My shops\n\nWebsite\nhttps://a.example/1\nb.example/2")]
    [InlineData("a.csv", "A;https://a.example/1\nB;b.example/2")]
    [InlineData("a.csv", "sep=;\nShops, 2024;;\n;;\nname;mail;page\nAmazon.com;a@a.example;https://a.example/1\n;;\nB;b@b.example;b.example/2")]
    [InlineData("a.csv", "url,note\nhttps://a.example/1\nb.example/2,new")]
    [InlineData("a.csv", "n,page\n1,\"=HYPERLINK(\"\"https://a.example/1\"\";\"\"A\"\")\"\n2,b.example/2")]
    [InlineData("a.tsv", "price\tlink\n1,50\thttps://a.example/1\n2.5\t//b.example/2")]
    public void The_urls_are_found_however_the_file_is_laid_out(string name, string text)
    {
        Assert.Equal(["https://a.example/1", "https://b.example/2"], Urls(name, text));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("a.txt", "")]
    [InlineData("a.csv", "url\n")]
    public void Commas_and_semicolons_in_a_list_of_urls_split_nothing(string name, string heading)
    {
        string[] urls = ["https://a.example/@51.5,-0.1,7z", "https://a.example/@48.1,2.3,9z", "https://a.example/p;id=1?q=1,2,3"];

        Assert.Equal(urls, Urls(name, heading + string.Join('\n', urls)));
    }

    [Fact]
    public void A_comma_in_the_last_columns_url_is_kept() =>
        Assert.Equal(["https://a.example/1", "https://a.example/?ids=1,2"], Urls("a.csv", "name,url\nA,https://a.example/1\nB,https://a.example/?ids=1,2"));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("windows-1252", false)]
    public void Any_usual_encoding_is_read(string name, bool hasMark)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        Folder.Write("a.csv", [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes("name;url\r\nCafé Müller – 5 €;a.example/café\r\n")]);

        Assert.Equal(["https://a.example/café"], Spider.ReadUrls("a.csv"));
        Assert.Equal(["name=Café Müller – 5 €, url=a.example/café"], Rows("a.csv"));
    }

    [Fact]
    public void An_entry_that_is_no_url_is_reported_once_with_its_line_and_the_rest_go_on()
    {
        Folder.Write("a.txt", "not a url\na.example\n\nhtp://b.example\nann@a.example\nreport.pdf\nhttps://a.example/1 https://a.example/2\nhttp://c.example/a b");
        var urls = Spider.ReadUrls("a.txt");

        Assert.All([urls.ToList(), urls.ToList()], read => Assert.Equal(["https://a.example", "http://c.example/a b"], read));
        Assert.Equal(["1", "4", "5", "6", "7"], Warnings[..^1].Select(warning => warning["a.txt, line ".Length..].Split(':')[0]));
        Assert.Equal("a.txt, line 1: \"not a url\" is not an http or https URL, and is skipped.", Warnings[0]);
        Assert.Equal(("a.txt: URLs read: 2, entries skipped: 5", 5), (Warnings[^1], Spider.Declared.Starts.Skipped));
    }

    [Fact]
    public void A_column_is_named_by_its_heading_in_any_case_or_by_its_letter()
    {
        Folder.Write("a.csv", "Report\nname,Shop Page,logo\nA,a.example,https://a.example/a.png\nB,,https://a.example/b.png\nC,https://c.example,");

        Assert.All(["shop  page", "B"], column => Assert.Equal(["https://a.example", "https://c.example"], Spider.ReadUrls("a.csv", column)));
        Assert.Contains("a.csv, line 4: the URL is missing, so the row is skipped.", Warnings);
        Assert.Contains("\"Shop Page\", \"logo\". Choose one", Assert.Throws<ArgumentException>(() => Spider.ReadUrls("a.csv")).Message);
        Assert.Equal(
            "a.csv has no column \"lgo\". Did you mean logo? Its columns are \"name\", \"Shop Page\", \"logo\"",
            Assert.Throws<ArgumentException>(() => Spider.ReadUrls("a.csv", "lgo")).Message);
    }

    [Fact]
    public void Of_several_columns_with_urls_the_one_called_url_is_read_with_a_warning()
    {
        Assert.Equal(["https://a.example"], Urls("a.csv", "logo,URL\nhttps://a.example/a.png,a.example"));
        Assert.Contains("\"URL\" is read", Assert.Single(Warnings));
    }

    [Fact]
    public void A_file_with_no_urls_says_so()
    {
        Assert.Contains("No column of a.csv holds URLs", Assert.Throws<ArgumentException>(() => Urls("a.csv", "name,price\nA,1.5")).Message);
        Assert.Empty(Urls("b.txt", ""));
        Assert.Empty(Rows("b.txt"));
        Assert.Equal(["b.txt: URLs read: 0, entries skipped: 0"], Warnings);
    }

    [Fact]
    public void A_missing_file_names_the_folder_and_the_likely_file()
    {
        Folder.Write("my urls.txt.txt", "");

        Assert.EndsWith($"{Folder.Path}. Did you mean my urls.txt.txt?", Assert.Throws<FileNotFoundException>(() => Spider.ReadUrls("my urls.txt")).Message);
    }

    [Theory]
    [InlineData("a.xls", "ÐÏ\u0011à¡±", "it is an old Excel file")]
    [InlineData("a.xlsx", "ÐÏ\u0011à¡±", "it is locked by a password")]
    [InlineData("a.xlsx", "PK\u0003\u0004 cut short", "it is not an Excel workbook, or it is damaged")]
    [InlineData("a.xlsx", "", "it is damaged")]
    [InlineData("a.csv", "<!DOCTYPE html><title>Sign in</title>", "it is HTML")]
    [InlineData("a.txt", "{\\rtf1 a.example}", "it is rich text")]
    [InlineData("a.csv", "\u0089PNG\0\0\u0001", "it is not text")]
    [InlineData("a.csv", "name,url\n\"A,a.example\nB,b.example\n", "a quote opened in the row at line 2")]
    public void A_file_of_another_kind_or_a_damaged_one_is_refused_by_name(string name, string content, string cause)
    {
        Folder.Write(name, Encoding.Latin1.GetBytes(content));

        Assert.StartsWith($"{name} cannot be read: {cause}", Assert.Throws<InvalidDataException>(() => Spider.ReadUrls(name)).Message);
    }

    [Fact]
    public void A_long_file_is_read_only_as_far_as_needed_while_another_program_has_it_open()
    {
        var path = Folder.Write("a.csv", $"n,url\n{string.Concat(Enumerable.Range(1, 3000).Select(number => $"{number},a.example/{number}\n"))}\"open,\n");
        using var spreadsheet = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Read);

        Assert.Equal("https://a.example/3000", Spider.ReadUrls("a.csv").ElementAt(2999));
        Assert.Contains("line 3002", Assert.Throws<InvalidDataException>(() => Rows("a.csv")).Message);
    }

    [Fact]
    public void Rows_are_those_of_a_feed_and_a_first_row_with_a_url_is_no_header()
    {
        Folder.Write("a.csv", "Shops\n\nName;Price;Price\nA;1,50;2\n;;\nB;3;4");
        Folder.Write("b.csv", "A,a.example\nB,b.example");

        Assert.Equal(["Name=A, Price=1,50, Price_2=2", "Name=B, Price=3, Price_2=4"], Rows("a.csv"));
        Assert.Equal([4, 6], Spider.ReadRows("a.csv").Select(row => row.Line));
        Assert.StartsWith("a.csv has no column \"url\"", Assert.Throws<KeyNotFoundException>(() => Spider.ReadRows("a.csv").First()["url"]).Message);
        Assert.Equal(["column1=A, column2=a.example", "column1=B, column2=b.example"], Rows("b.csv"));
    }

    [Fact]
    public void A_saved_table_gives_its_urls_back_whatever_its_layout()
    {
        var rows = Gen.Select(Gen.String[Gen.Char["ab é,;\"\n1"], 0, 8], Gen.String[Gen.Char["ab/,;=?%é1"], 0, 8]).List[1, 6];

        Gen.Select(rows, AnyOf(",", ";", "\t"), Gen.Bool, Gen.Bool, Gen.Bool, AnyOf("\n", "\r\n")).ForAll(
            sample =>
            {
                var (cells, delimiter, hasTitle, isUrlFirst, hasScheme, end) = sample;
                string Line(string name, string url) =>
                    string.Join(delimiter, (isUrlFirst ? [url, name] : new[] { name, url }).Select(cell => $"\"{cell.Replace("\"", "\"\"")}\"")) + end;
                var text = (hasTitle ? $"Our shops{end}{end}" : "") + Line("name", "page")
                    + string.Concat(cells.Select(row => Line(row.Item1, $"{(hasScheme ? "https://" : "")}a.example/{row.Item2}")));

                Assert.Equal(cells.Select(row => $"https://a.example/{row.Item2}"), Urls("a.csv", text));
            },
            cases: 400);
    }

    [Fact]
    public void Whatever_is_taken_for_a_url_can_be_started_from()
    {
        var parts = AnyOf("https://", "http:", "//", "www.", "a", "é", ".de", ".", ":", "80", "/", "?", "#", "@", " ", "\"", "<", ">", "[", "]", "%", ",", "\u200B", "1.2.3.4", "xn--");

        var urls = parts.Array[0, 7].Cases(20_000).Select(text => ListedUrl.From(string.Concat(text))).OfType<string>().ToList();

        Assert.True(urls.Count > 100);
        Assert.All(urls, url => Assert.NotNull(WebUrl.Parse(url)));
    }

    private static Gen<string> AnyOf(params string[] values) => Gen.Int[0, values.Length - 1].Select(index => values[index]);

    private string[] Urls(string name, string text)
    {
        Folder.Write(name, text);
        return [.. Spider.ReadUrls(name)];
    }
}
