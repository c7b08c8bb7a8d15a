using static ScriptCrawler.Host.Tests.Repairing.Bookshop;

namespace ScriptCrawler.Host.Tests.Repairing;

/// <summary>Spiders of several pages.</summary>
public sealed class CrawlRepairTests : RepairTest
{
    private const string ReadBook = """

        void Read(Response page) => page.Emit(new
        {
            title = page.Css("h1.title").Text(),
            author = page.XPath("//dt[.='Author']/following-sibling::dd[1]").Text(),
            price = page.Css(".price").Text(),
        });
        """;

    private const string FollowingSpider = """
        Start("SITE/", Parse);
        void Parse(Response page)
        {
            page.FollowAll(page.Css("a.name"), Read);
            page.Follow(page.Css("li.next a::attr(href)").Get(), Parse);
        }
        """ + ReadBook;

    public CrawlRepairTests() => ShowShop(List, "next", book => Details(book));

    [Fact]
    public async Task Links_the_next_page_and_the_pages_behind_them_are_mended_and_no_teaser_is_taken()
    {
        await RecordAsync(FollowingSpider);
        ShowShop(Tiles, "onward", book => Details(book, "h2 class=headline", "amount"));
        Site[Books[1].Path] = Reply.Empty(404);

        Assert.Contains("HTTP 404", await RepairAsync(0, "--apply"));
        AssertBooks(Books.Except([Books[1]]), await CrawlAsync());
        Assert.Contains("page.Css(\"h2.headline\")", Script);
        Assert.Contains("li.onward a::attr(href)", Script);
    }

    [Fact]
    public async Task A_rule_s_region_is_mended()
    {
        await RecordAsync("""
            Start(["SITE/", "SITE/2"]);
            Rule(Links(restrictCss: "#shelf"), page => Read(page));
            """ + ReadBook);
        ShowShop(Tiles, "next", book => Details(book, price: "amount"));

        await AssertMendedAsync(Books);
    }

    [Fact]
    public async Task A_removed_price_is_not_pointed_at_the_prices_of_other_books()
    {
        await RecordAsync(FollowingSpider);
        ShowShop(List, "next", book => Details(book, price: ""));

        Assert.Contains("1 broken, 0 can be mended", await RepairAsync(1, "--apply"));
    }

    [Fact]
    public async Task Recorded_pages_that_are_no_longer_listed_still_show_where_the_values_are()
    {
        await RecordAsync(FollowingSpider);
        Show(List(OtherBooks));
        Show(List([]), "/2");
        Books.Concat(OtherBooks).ToList().ForEach(book => Show(Details(book, price: "amount"), book.Path));
        Site[Books[0].Path] = Reply.Redirect("/");

        Assert.Contains("5 of 10 found are as recorded", await AssertMendedAsync(OtherBooks));
    }

    [Fact]
    public async Task A_login_is_mended_and_sent_once_with_a_secret_that_is_given_again()
    {
        static string Form(string id) =>
            Page($"<form action=/find><input name=q></form><form id={id} method=post action=/in><input name=password></form>");
        Show(Form("login"), "/login");
        var design = List(Books);
        Site.On("/in", hit => hit.BodyText == "password=sesame42" ? Reply.Html(design) : Reply.Empty(403));
        await RecordAsync(
            ListSpider.Replace("Start(\"SITE/\", Parse);", """
                var password = Arg("password", "");
                Start("SITE/login", page => page.Submit("form#login", new { password }, Parse));
                """),
            "-a",
            "password=sesame42");
        Show(Form("signin"), "/login");
        design = Tiles(Books);

        Assert.Contains("does not keep the secret in \"password\"", (await RunAsync("repair", "spider.csx")).ExitsWith(2).Errors);
        await AssertMendedAsync(Books, "-a", "password=sesame42");
        Assert.Equal(3, Site.Pages.Count(page => page == "/in"));
        Assert.DoesNotContain("sesame42", Folder.Read("spider.recording/recording.json"));
    }

    [FactNeeding(Need.Chromium)]
    public async Task What_a_rendered_page_waits_for_is_mended_too()
    {
        static string Drawn(string html) => $"<body><script>document.body.innerHTML = `{html}`;</script>";
        Show(Drawn(List(Books)));
        await RecordAsync(ListSpider.Replace("Start(\"SITE/\", Parse);", """
            Settings.Timeout = TimeSpan.FromSeconds(8);
            Start(new Request("SITE/", Parse) { Render = true, WaitFor = "div.book" });
            """));
        Show(Drawn(Tiles(Books)));

        await AssertMendedAsync(Books);
    }

    private void ShowShop(Func<IEnumerable<Book>, string> list, string next, Func<Book, string> details)
    {
        Show(list(Books.Take(3)).Replace("</main>", $"<ul class=pager><li class={next}><a href=/2>More</a></li></ul></main>"));
        Show(list(Books.Skip(3)), "/2");
        Books.ToList().ForEach(book => Show(details(book), book.Path));
    }
}
