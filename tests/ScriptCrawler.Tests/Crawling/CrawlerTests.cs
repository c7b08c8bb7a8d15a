using ScriptCrawler.Crawling;

namespace ScriptCrawler.Tests.Crawling;

public sealed class CrawlerTests : TestCrawl
{
    [Fact]
    public async Task A_program_runs_a_spider_to_its_exports_and_stops_it_with_a_token()
    {
        using var folder = new TempFolder();
        using var stop = new CancellationTokenSource();
        ServeEndlessly();
        Spider.Export(folder["items.json"]);
        Spider.Start(Site.Url(), page =>
        {
            EmitPath(page);
            stop.Cancel();
        });
        Spider.Rule(Spider.Links());

        var stats = await Crawler.RunAsync(Spider, stop.Token);

        Assert.Equal(("interrupted", 1), (stats.Reason, stats.Items));
        Assert.Equal("""[{"path":"/"}]""", System.Text.Json.Nodes.JsonNode.Parse(folder.Read("items.json")).ToJsonString());
    }
}
