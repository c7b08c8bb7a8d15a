using System.Text.Json.Nodes;
using ScriptCrawler.Host.Tests.Commands;

namespace ScriptCrawler.Host.Tests.Repairing;

/// <summary>Records a spider on a site, for the test to redesign.</summary>
public abstract class RepairTest : CommandTest
{
    protected const string ListSpider = """
        Start("SITE/", Parse);

        void Parse(Response page)
        {
            foreach (var book in page.Css("#shelf > div.book"))
            {
                page.Emit(new
                {
                    title = book.Css("a.name").Text(),
                    author = book.Css("p.author::text").Get(),
                    price = book.Css(".price").Text(),
                    badge = book.Css(".badge").Text(),
                });
            }
        }
        """;

    protected string Script => Folder.Read("spider.csx");

    protected static void AssertBooks(IEnumerable<Book> books, IEnumerable<JsonNode> items) => Assert.Equal(
        books.Select(book => $"{book.Title}|{book.Author}|{book.Price}").Order(),
        items.Select(item => $"{item["title"]}|{item["author"]}|{item["price"]}").Order());

    protected void Show(string html, string path = "/") => Site[path] = Reply.Html(html);

    protected async Task RecordAsync(string script, params string[] options)
    {
        Save(script);
        (await RunAsync(["test", "spider.csx", "--record", .. options])).ExitsWith(0);
    }

    protected async Task<string> RepairAsync(int status, params string[] options)
    {
        var repair = await RunAsync(["repair", "spider.csx", .. options]);
        Assert.True(repair.ExitCode == status, $"Expected status {status}, got {repair.ExitCode}:\n{repair.Output}{repair.Errors}");
        return repair.Output;
    }

    /// <summary>Repairs the spider, and checks what a real crawl then gives.</summary>
    protected async Task<string> AssertMendedAsync(IEnumerable<Book> books, params string[] options)
    {
        var report = await RepairAsync(0, ["--apply", .. options]);
        AssertBooks(books, await CrawlAsync(options));
        return report;
    }

    protected async Task<IReadOnlyList<JsonNode>> CrawlAsync(params string[] options) =>
        (await RunAsync(["run", "spider.csx", .. options])).ExitsWith(0).Items;
}
