using System.Dynamic;
using System.Text;
using System.Text.Json.Nodes;
using ScriptCrawler.Items;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Tests.Items;

public sealed class ItemSnapshotTests : TestCrawl
{
    public ItemSnapshotTests() => Site["/"] = Reply.Links();

    [Fact]
    public async Task A_pipeline_that_does_nothing_changes_nothing_whatever_is_reused()
    {
        var emitted = new List<string>();
        Spider.Pipeline<object>(item => item);
        Spider.Start(Site.Url(), page =>
        {
            var (row, book, json, text, request) = (new Dictionary<string, object>(), new Book(), new JsonObject(), new StringBuilder(), new Request("/"));
            var (numbers, bytes, linked, set) = (new List<int>(), new byte[1], new LinkedList<int>(), new SortedSet<int>());
            dynamic expando = new ExpandoObject();
            for (var n = 1; n <= 3; n++)
            {
                (row["n"], row[$"only{n}"], book.Price, json["n"], bytes[0], request.Body) = (n, book, n, n, (byte)n, $"{n}");
                (expando.n, request.Headers["n"]) = (n, $"{n}");
                book.Tags.Add($"tag {n}");
                text.Append(n);
                numbers.Add(n);
                linked.AddLast(n);
                set.Add(-n);
                object[] items =
                [
                    row, book, json, expando, new { text, bytes, linked, set, request, row.Keys }, new Pair(numbers), (numbers, n),
                    new { lazy = numbers.Select(number => number * n), sorted = numbers.OrderDescending() },
                ];
                emitted.AddRange(items.Select(item => Item.From(item).ToString()));
                Array.ForEach(items, page.Emit);
            }
            numbers.Clear();
        });

        await CrawlAsync();

        Assert.Equal(emitted, Items.Select(item => Item.From(item).ToString()));
    }

    [Fact]
    public async Task A_pipeline_gets_the_scripts_type_and_the_very_object_unless_it_has_changed()
    {
        var (book, seen) = (new Book { Price = 1 }, new List<Book>());
        Spider.Pipeline<Book>(given =>
        {
            seen.Add(given);
            given.Price *= 10;
            return given;
        });
        Spider.Start(Site.Url(), page =>
        {
            page.Emit(book);
            book.Price = 2;
            page.Emit(book);
        });

        await CrawlAsync();

        Assert.Equal(["10", "20"], Values("Price"));
        Assert.Same(book, seen[1]);
    }

    [Fact]
    public void A_query_runs_once()
    {
        var seen = new HashSet<char>();
        var item = ItemSnapshot.Restore(ItemSnapshot.Take(new { letters = "aab".Where(seen.Add) }));
        Assert.Equal("""{"letters":["a","b"]}""", Item.From(item).ToString());
    }

    [Fact]
    public void A_copy_works_as_the_original_did_and_shares_what_is_not_data()
    {
        using var stream = new MemoryStream();
        var row = new Dictionary<string, object>(StringComparer.OrdinalIgnoreCase) { ["stream"] = stream };
        row["self"] = row;
        var snapshot = ItemSnapshot.Take(row);
        row.Clear();

        var copy = Assert.IsType<Dictionary<string, object>>(ItemSnapshot.Restore(snapshot));

        Assert.Same(stream, copy["STREAM"]);
        Assert.Same(copy, copy["self"]);
    }

    private sealed class Book
    {
        public int Price { get; set; }

        public List<string> Tags { get; } = [];
    }

    private readonly record struct Pair(List<int> Numbers);
}
