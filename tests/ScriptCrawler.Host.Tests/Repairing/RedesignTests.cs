using static ScriptCrawler.Host.Tests.Repairing.Bookshop;

namespace ScriptCrawler.Host.Tests.Repairing;

public sealed class RedesignTests : RepairTest
{
    private const string XPathSpider = """
        Start("SITE/", page =>
        {
            foreach (var book in page.XPath("//div[@id='shelf']/div[@class='book']"))
            {
                page.Emit(new
                {
                    title = book.XPath("normalize-space(h2/a)").Get(),
                    author = book.XPath("p[@class='author']/text()").Get(),
                    price = book.XPath("./span[1]")[0].Text(),
                });
            }
        });
        """;

    private const string CellSpider = """
        string Cell(Selector row, string css) => row.Find(css).Text();
        Start("SITE/", page =>
        {
            foreach (var row in page.Css("#books tr").Skip(1))
            {
                var title = Cell(row, "td:nth-child(1)");
                page.Emit(new { title, author = Cell(row, "td:nth-child(2)"), price = Cell(row, "td:nth-child(3)") });
            }
        });
        """;

    private const string TableSpider = """
        Start("SITE/", page =>
        {
            foreach (var row in page.Css("#books").Table())
            {
                page.Emit(new { title = row["Title"], author = row["Author"], price = row["Price"] });
            }
        });
        """;

    public static TheoryData<string> Contents => ["same", "repriced", "other"];

    [Theory]
    [MemberData(nameof(Contents))]
    public async Task A_list_and_the_fields_under_it_are_mended_together(string content)
    {
        Show(List(Books));
        await RecordAsync(ListSpider);
        Show(Tiles(BooksOf(content)));

        await AssertMendedAsync(BooksOf(content));
    }

    [Fact]
    public async Task XPath_stays_XPath_also_in_a_script_that_throws()
    {
        Show(List(Books));
        await RecordAsync(XPathSpider);
        Show(Tiles(Books));

        await AssertMendedAsync(Books);
        Assert.Contains("book.XPath(\"normalize-space(", Script);
    }

    [Theory]
    [MemberData(nameof(Contents))]
    public async Task Columns_that_have_moved_are_followed(string content)
    {
        Show(Table(Books, "Title", "Author", "Price", "Stock"));
        await RecordAsync(CellSpider);
        Show(Table(BooksOf(content), "Author", "Title", "Pages", "Stock", "Price"));

        await AssertMendedAsync(BooksOf(content));
        Assert.Contains("price = Cell(row, \"td:nth-child(5)\")", Script);
    }

    [Fact]
    public async Task A_column_that_slides_into_the_place_of_a_removed_one_is_not_taken_for_it()
    {
        Show(Table(Books, "Title", "Author", "Price", "Stock"));
        await RecordAsync(CellSpider);
        Show(Table(Books, "Title", "Author", "Stock"));

        Assert.Matches(@"broken +td:nth-child\(3\).*\s+Not mended: it gives something else", await RepairAsync(1, "--apply"));
        Assert.Equal(CellSpider.Replace("SITE", Site.Origin), Script);
    }

    [Fact]
    public async Task A_table_that_is_read_by_its_headings_outlasts_a_new_heading_and_becoming_cards()
    {
        Show(Table(Books, "Title", "Author", "Price", "Stock"));
        await RecordAsync(TableSpider);
        Show(Table(Books, "Title", "Author", "Stock", "Cost"));
        await AssertMendedAsync(Books);
        Assert.Contains("price = row[\"Cost\"]", Script);

        Show(Tiles(Books));
        await AssertMendedAsync(Books);
        Assert.Contains("spider.before-repair-2", string.Join(' ', Directory.GetDirectories(Folder.Path)));
    }

    [Fact]
    public async Task A_script_that_skips_the_headings_itself_does_not_lose_the_first_card()
    {
        Show(Table(Books, "Title", "Author", "Price", "Stock"));
        await RecordAsync(CellSpider);
        Show(Tiles(Books));

        await AssertMendedAsync(Books);
    }

    [Fact]
    public async Task Cells_that_are_picked_by_number_get_new_numbers()
    {
        Show(Table(Books, "Title", "Author", "Price", "Stock"));
        await RecordAsync("""
            Start("SITE/", page =>
            {
                foreach (var row in page.Css("#books tr:has(td)"))
                {
                    var cells = row.Css("td").Texts();
                    page.Emit(new { title = cells[0], author = cells[1], price = row.FindAll("td")[2].Text() });
                }
            });
            """);
        Show(Table(RepricedBooks, "Author", "Title", "Pages", "Stock", "Price"));

        await AssertMendedAsync(RepricedBooks);
        Assert.Contains("title = cells[1], author = cells[0], price = row.FindAll(\"td\")[4].Text()", Script);
    }

    [Fact]
    public async Task A_new_field_in_the_place_of_a_removed_one_is_not_taken_for_it()
    {
        Show(List(Books));
        await RecordAsync(ListSpider);
        string[] pages =
        [
            List(Books.Select(book => book with { Author = $"{book.Title.Split(' ')[1]} Press" })).Replace("\"author\"", "\"house\""),
            List(Books.Select(book => book with { Price = $"4.{book.Stock % 10}" })).Replace("\"price\"", "\"mark\""),
            List(Books.Select(book => book with { Price = $"£1.{book.Stock:00}" })).Replace("\"price\"", "\"extra\""),
            List(RepricedBooks).Replace("\"price\"", "\"shipping-price\""),
        ];
        foreach (var page in pages)
        {
            Show(page);
            Assert.Contains("1 broken, 0 can be mended", await RepairAsync(1));
        }
    }

    [Fact]
    public async Task A_price_is_known_in_another_spelling_and_beside_its_old_value_struck_out()
    {
        Show(List(Books));
        await RecordAsync(ListSpider);
        Show(List(Books).Replace("<span class=\"price\">£", "<span class=\"sum\">GBP "));
        Assert.Contains(".price  →  .sum", await RepairAsync(1));

        Show(Books.Aggregate(List(Books), (page, book) =>
            page.Replace($"<span class=\"price\">{book.Price}", $"<del>{book.Price}</del><span class=now>£7.{book.Stock:00}")));
        Assert.Contains(".price  →  .now", await RepairAsync(1));
    }

    [Fact]
    public async Task Other_content_needs_no_repair_even_when_the_old_prices_are_still_shown()
    {
        Show(List(Books));
        await RecordAsync(ListSpider);
        string[] pages =
        [
            List(RepricedBooks),
            List(OtherBooks),
            List(Books.Skip(2).Take(1)),
            Books.Aggregate(List(Books), (page, book) =>
                page.Replace($">{book.Price}</span>", $">£5.{book.Stock:00}</span> <span class=rrp>{book.Price}</span>")),
        ];
        foreach (var page in pages)
        {
            Show(page);
            Assert.Contains("nothing to repair", await RepairAsync(0));
        }
    }

    [Fact]
    public async Task A_piece_of_an_interpolated_selector_and_a_moved_attribute_are_edited()
    {
        static string Covers(string name, string source) =>
            Page(Each(Books, book => $"<figure id=main class={name}><img src=/blank.gif {source}={book.Path}.png></figure>")
                .Replace("src=/blank.gif src", "src"));
        Show(Covers("cover", "src"));
        await RecordAsync("""
            var id = Arg("id", "none");
            Start("SITE/", page =>
            {
                foreach (var one in page.Css($"figure#{id}.cover")) page.Emit(new { image = one.Css("img").Attr("src") });
            });
            """, "-a", "id=main");
        Show(Covers("jacket", "data-src"));

        await RepairAsync(0, "--apply");
        Assert.Contains("""page.Css($"figure#{id}.jacket")) page.Emit(new { image = one.Css("img").Attr("data-src") });""", Script);
    }

    private static IReadOnlyList<Book> BooksOf(string content) =>
        content == "same" ? Books : content == "repriced" ? RepricedBooks : OtherBooks;
}
