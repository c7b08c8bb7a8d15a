using System.Text.Json.Nodes;
using ScriptCrawler.Crawling;
using ScriptCrawler.Items;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Crawling;

public sealed class StreamTests : TestCrawl
{
    [Fact]
    public async Task Items_are_the_objects_that_came_through_the_pipelines_and_are_exported_too()
    {
        using var folder = new TempFolder();
        var kept = new Book("kept", 1);
        Spider.Pipeline<Book>(book => book.Price switch { 1 => book, 2 => book with { Title = "changed" }, _ => null });
        Spider.Export(folder["books.jsonl"]);
        Emit(kept, new Book("b", 2), new Book("dropped", 3));
        var books = await Crawler.StreamAsync<Book>(Spider).ToListAsync();

        Assert.Equal([kept, new Book("changed", 2)], books);
        Assert.Same(kept, books[0]);
        Assert.Equal(2, File.ReadAllLines(folder["books.jsonl"]).Length);
    }

    [Fact]
    public async Task An_object_that_is_filled_again_gives_what_it_held_each_time()
    {
        Site["/"] = Reply.Html("");
        Spider.Start(Site.Url(), page =>
        {
            var row = new Dictionary<string, int>();
            for (row["n"] = 0; row["n"] < 3; row["n"]++)
            {
                page.Emit(row);
            }
        });

        Assert.Equal([0, 1, 2], await Crawler.StreamAsync<Dictionary<string, int>>(Spider).Select(row => row["n"]).ToListAsync());
    }

    [Fact]
    public async Task Untyped_items_are_converted_and_those_of_another_type_are_counted()
    {
        Emit(new { title = "a", price = "1.5" }, new JsonObject { ["Title"] = "b" }, new Author("not a book"), new { name = "nor this" });

        Assert.Equal([new Book("a", 1.5m), new Book("b", 0)], await Crawler.StreamAsync<Book>(Spider).ToListAsync());
        Assert.Contains("2 of the items are no Book, such as Author with the fields Title", Log.Text);
    }

    [Fact]
    public async Task JsonObject_and_Item_take_every_item()
    {
        Emit(new Book("a", 1), new Author("b"));
        var other = new Spider();
        other.Start(Site.Url(), page => page.Emit(new Author("c")));

        Assert.Equal(["a", "b"], await Crawler.StreamAsync<JsonObject>(Spider).Select(item => (string)item["Title"]).ToListAsync());
        Assert.Equal("""{"Title":"c"}""", (await Crawler.StreamAsync<Item>(other).SingleAsync()).ToString());
    }

    [Theory]
    [InlineData("""{"name":"x"}""", "1 of the items are no Book")]
    [InlineData("""{"title":"x","price":"free"}""", "cannot be read as Book")]
    public async Task Items_that_do_not_fit_are_an_error(string json, string message)
    {
        Emit(JsonNode.Parse(json));

        Assert.Contains(message, (await Assert.ThrowsAsync<UsageException>(async () => await Crawler.StreamAsync<Book>(Spider).ToListAsync())).Message);
    }

    [Fact]
    public async Task A_reader_that_waits_holds_up_the_crawl_and_leaving_closes_the_spider()
    {
        CrawlStats closed = null;
        Spider.OnClose(stats => closed = stats);
        Endless();
        await foreach (var _ in Crawler.StreamAsync<object>(Spider))
        {
            await Task.Delay(300);
            Assert.InRange(Site.Pages.Count, 1, 5);
            break;
        }

        Assert.Equal("interrupted", closed.Reason);
    }

    [Fact]
    public async Task The_token_ends_the_crawl_even_while_the_reader_is_away_and_then_the_loop_throws()
    {
        using var cancellation = new CancellationTokenSource();
        var closed = new TaskCompletionSource();
        Spider.OnClose(_ => closed.SetResult());
        Endless();
        await using var items = Crawler.StreamAsync<object>(Spider, cancellation.Token).GetAsyncEnumerator();
        await items.MoveNextAsync();
        await cancellation.CancelAsync();
        await closed.Task.WaitAsync(Eventually.Patience);

        await Assert.ThrowsAnyAsync<OperationCanceledException>(async () => await items.MoveNextAsync());
    }

    [Fact]
    public async Task A_page_that_fails_does_not_end_the_loop()
    {
        Site["/"] = Reply.Links("/missing", "/throws");
        Site["/throws"] = Reply.Html("");
        Spider.Start(Site.Url(), EmitPath);
        Spider.Rule(Spider.Links(), (Action<Response>)(_ => throw new InvalidOperationException()));

        Assert.Single(await Crawler.StreamAsync<object>(Spider).ToListAsync());
    }

    [Theory]
    [InlineData("/missing", 0, "No start request succeeded. http://127.0.0.1")]
    [InlineData("/", 2, "Missed expectation: the run gave 1 item")]
    public async Task A_crawl_that_fails_as_a_whole_throws_after_its_items(string path, int minItems, string message)
    {
        Site["/"] = Reply.Html("");
        Spider.Expect(minItems);
        Spider.Start(Site.Url(path), EmitPath);

        Assert.StartsWith(message, (await Assert.ThrowsAsync<CrawlStoppedException>(async () => await Crawler.StreamAsync<object>(Spider).ToListAsync())).Message);
    }

    [Fact]
    public async Task Two_crawls_side_by_side_share_nothing()
    {
        Site.On("/", hit => Reply.Html("<a href=/next></a>", $"Set-Cookie: who={hit.Header("User-Agent")}"));
        var arrived = 0;
        Site.On("/next", async hit =>
        {
            Interlocked.Increment(ref arrived);
            await Eventually.True(() => arrived == 2);
            return Reply.Html(hit.Header("Cookie"));
        });

        Assert.Equal(["who=a", "who=b"], await Task.WhenAll(CookieAsync("a"), CookieAsync("b")));

        async Task<string> CookieAsync(string name)
        {
            var spider = new Spider(name);
            spider.Settings.UserAgent = name;
            spider.Start(Site.Url());
            spider.Rule(spider.Links(), page => page.Emit(new Author(page.Text)));
            return (await Crawler.StreamAsync<Author>(spider).SingleAsync()).Title;
        }
    }

    private void Emit(params object[] items)
    {
        Site["/"] = Reply.Html("");
        Spider.Start(Site.Url(), page => Array.ForEach(items, page.Emit));
    }

    private void Endless()
    {
        Spider.Settings.Concurrency = 2;
        Site.OnOther(_ => Reply.Html(""));
        Spider.Start(Enumerable.Range(0, int.MaxValue).Select(number => Site.Url($"/{number}")), EmitPath);
    }

    private sealed record Book(string Title, decimal Price);

    private sealed record Author(string Title);
}
