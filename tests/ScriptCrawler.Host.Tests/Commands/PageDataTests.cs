namespace ScriptCrawler.Host.Tests.Commands;

/// <summary>JSON, script data and structured data through the real command.</summary>
public sealed class PageDataTests : IDisposable
{
    private const string Page = """
        <script>var shops = [{name: 'Leeds', geo: {lat: "53.8"}, html: '<li>Tea<li>Cups'}]</script>
        <script type=application/ld+json>{'@type': 'Product', 'name': 'Joe's tea', 'offers': {'price': 2.50}}</script>
        <script type=application/ld+json>{"cut": [</script>
        """;

    private readonly TempFolder folder = new();
    private readonly TestSite site = new();

    public PageDataTests() => site["/"] = Reply.Html(Page);

    public void Dispose()
    {
        site.Dispose();
        folder.Dispose();
    }

    [Fact]
    public async Task Values_can_be_emitted_and_an_unreadable_block_is_reported_once()
    {
        using var run = await RunAsync("""
            Start(Arg("url"), page =>
            {
                var shop = page.ScriptData("shops").Items("$")[0];
                page.Emit(new { geo = shop["geo"], lat = shop.Number("geo.lat"), goods = shop.Text("html").ParseHtml().Css("li").Texts(), blocks = page.JsonLd().Count });
                page.Emit(page.Structured("Product")[0]);
            });
            """);

        Assert.Equal(
            ["""{"geo":{"lat":"53.8"},"lat":53.8,"goods":["Tea","Cups"],"blocks":1}""", """{"@type":"Product","name":"Joe\u0027s tea","offers":{"price":2.50}}"""],
            run.ExitsWith(0).Items.Select(item => item.ToJsonString()));
        Assert.Single(run.Errors.Split('\n'), line => line.Contains("The JSON-LD in (//script)[3] is left out", StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_libraries_are_loaded_only_when_they_are_needed()
    {
        using var run = await RunAsync("""
            string Loaded() => string.Join(' ', AppDomain.CurrentDomain.GetAssemblies().Select(a => a.GetName().Name).Intersect(["Acornima", "JsonPath.Net", "ScriptCrawler.Authoring"]).Order());
            Start(Arg("url"), page =>
            {
                page.Emit(new { things = page.Structured().Count, plain = "[1]".ParseJson(), loaded = Loaded() });
                page.Emit(new { name = page.ScriptData("shops").Text("..name"), loaded = Loaded() });
            });
            """);

        Assert.Equal(["", "Acornima JsonPath.Net"], run.ExitsWith(0).Items.Select(item => (string)item["loaded"]));
    }

    private Task<CommandProcess> RunAsync(string script) => CommandProcess.RunAsync(folder, "run", folder.Write("main.csx", script), "-a", $"url={site.Url()}");
}
