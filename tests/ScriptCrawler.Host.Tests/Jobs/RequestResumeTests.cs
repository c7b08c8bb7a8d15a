namespace ScriptCrawler.Host.Tests.Jobs;

/// <summary>Bodies and state parameters, queued by one process and fetched by the next.</summary>
public sealed class RequestResumeTests(PostgresServer server) : StoreCrawlTest(server)
{
    [Theory, On(Store.Sqlite), On(Store.PostgreSql)]
    public async Task A_new_process_sends_the_bodies_and_gives_each_callback_its_state(Store store)
    {
        Site.OnOther(hit => hit is { Path: "/json", Attempt: 1 } ? Reply.Empty(500) : Reply.Html($"<h1>{hit.Header("Content-Type")} {hit.BodyText}</h1><form action=/5></form>"));
        Folder.Write("spider.csx", $$"""
            Start("{{Site.Url()}}", List);
            record Shop(string Name, decimal? Price);

            void List(Response page)
            {
                page.Follow(new Request("/json", Echo) { Json = new { page = 2 }, Idempotent = true });
                page.Follow(new Request("/form", Echo) { Form = new { day = 1 } });
                page.Follow("/1", Year, 2011);
                page.FollowAll(["/2"], Record, new Shop("A", 1.5m));
                page.Follow("/3", Twice, "text");
                page.Follow("/4", Twice, 4);
                page.Submit("form", null, Shops.Pair, ("B", 5));
            }

            void Echo(Response page) => page.Emit(new { value = page.Css("h1").Text() });
            void Year(Response page, int year) => page.Emit(new { value = $"year {year}" });
            async Task Record(Response page, Shop shop) => page.Emit(new { value = await Task.FromResult($"record {shop.Name} {shop.Price}") });
            void Twice(Response page, string text) => page.Emit(new { value = $"string {text}" });
            void Twice(Response page, int number) => page.Emit(new { value = $"int {number}" });

            static class Shops
            {
                public static void Pair(Response page, (string Name, int Rank) shop) => page.Emit(new { value = $"tuple {shop.Name} {shop.Rank}" });
            }
            """);

        using var first = await CommandProcess.RunAsync(Folder, "run", "spider.csx", "--job", Where(store), "-s", "MaxPages=1");
        Assert.Empty(first.ExitsWith(0).Items);
        using var second = await CommandProcess.RunAsync(Folder, "run", "spider.csx", "--job", Where(store), "-O", "items.jsonl");

        second.ExitsWith(0);
        Assert.Equal(
            ["""application/json {"page":2}""", "application/x-www-form-urlencoded day=1", "int 4", "record A 1.5", "string text", "tuple B 5", "year 2011"],
            Sorted);
    }
}
