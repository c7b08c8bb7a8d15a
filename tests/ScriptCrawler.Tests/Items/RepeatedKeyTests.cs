using System.Text.Json;
using System.Text.Json.Nodes;
using ScriptCrawler.Items;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Tests.Items;

public sealed class RepeatedKeyTests : TestCrawl
{
    private const string Json = """{"a":1,"inner":{"b":[{"c":1,"c":2}]},"\u0061":3}""";
    private const string Last = """{"a":3,"inner":{"b":[{"c":2}]}}""";

    [Fact]
    public async Task The_last_counts_wherever_a_script_reads_JSON()
    {
        var read = new List<object>();
        Site["/"] = Reply.Html(Json);
        Site["/next"] = Reply.Html($"<script type='application/ld+json'>{Json}</script>");
        Spider.Start(Site.Url(), page =>
        {
            read.AddRange([page.Json(), page.Json<JsonObject>(), page.Json<Typed>(), page.Json<Dictionary<string, JsonNode>>()]);
            page.Follow("/next", ReadNext, JsonNode.Parse(Json));
        });

        await CrawlAsync();

        Assert.All(read.OfType<JsonObject>(), node => Assert.Equal((2, 2), (node.Count, (int)node["inner"]["b"][0]["c"])));
        Assert.Equal(Enumerable.Repeat(Last, 7), read.Select(value => JsonSerializer.Serialize(value, JsonSerializerOptions.Web)));

        void ReadNext(Response page) => read.AddRange([page.JsonLd()[0], page.State<JsonObject>(), page.Request.State]);
    }

    [Fact]
    public void The_last_counts_in_an_item()
    {
        Assert.Equal(Last, Item.From(JsonNode.Parse(Json)).ToString());
        Assert.Equal("""{"1":"b"}""", Item.From(new Dictionary<object, string> { [1] = "a", ["1"] = "b" }).ToString());
    }

    [Fact]
    public void Keys_that_differ_in_case_are_one_member_and_other_errors_keep_their_place()
    {
        Assert.Equal(2, ScriptJson.Deserialize<Typed>("""{"a":1,"A":2}""").A);
        Assert.Equal(1, Assert.Throws<JsonException>(() => ScriptJson.Deserialize<Typed>("{\n\"a\":\"x\"}")).LineNumber);
    }

    private sealed record Typed(int A, JsonNode Inner);
}
