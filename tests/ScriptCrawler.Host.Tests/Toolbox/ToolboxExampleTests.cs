namespace ScriptCrawler.Host.Tests.Toolbox;

public sealed class ToolboxExampleTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_sitemap_example_routes_pages_and_passes_over_old_ones()
    {
        using var run = await RunAsync("sitemap", "-a", "since=2024-01-01");
        Assert.Equal(["note A late frost", "plant Ember moss", "plant Moonbean"], run.Items.Select(item => $"{item["kind"]} {item["title"]}").Order());
    }

    [Fact]
    public async Task The_XML_feed_example_reads_prefixed_elements()
    {
        using var run = await RunAsync("xmlfeed");
        Assert.Equal(3, run.Items.Count);
        Assert.StartsWith("""{"title":"Moonbean","url":"https://garden.example/plants/moonbean.html","price":2.50,"tags":["seeds","spring"]}""", run.Output);
    }

    [Fact]
    public async Task The_CSV_feed_example_reads_what_a_spreadsheet_saved()
    {
        using var run = await RunAsync("csvfeed");
        Assert.Equal(["Moonbean 2.50 40", "Glass thistle; \"Früh\" 3.20 0", "Ember moss 1.75 12"], run.Items.Select(item => $"{item["name"]} {item["price"]} {item["inStock"]}"));
    }

    [Fact]
    public async Task The_downloads_example_fetches_on_its_first_run_only()
    {
        using var first = await RunAsync("downloads");
        using var second = await RunAsync("downloads");

        static IEnumerable<string> Statuses(CommandProcess run) =>
            run.Items.SelectMany(item => item["files"].AsArray().Concat(item["images"].AsArray())).Select(file => (string)file["status"]);
        Assert.Equal(Enumerable.Repeat("downloaded", 6), Statuses(first));
        Assert.Equal(Enumerable.Repeat("uptodate", 6), Statuses(second));
        Assert.StartsWith("Ember moss: sow thinly", folder.Read("downloads/leaflets/Ember moss.txt"));
        Assert.Equal(3, Directory.GetFiles(folder["downloads/pictures/thumbs/small"]).Length);
    }

    [Fact]
    public async Task The_exporters_example_uses_one_exporter_and_implements_another()
    {
        using var run = await RunAsync("exporters", "-O", "plants.txt");
        Assert.Equal("Name,Season\r\nGlass thistle,autumn\r\n", folder.Read("seasons/autumn.csv"));
        Assert.Equal(
            ["Name: Ember moss, Season: spring", "Name: Glass thistle, Season: autumn", "Name: Moonbean, Season: spring"],
            File.ReadAllLines(folder["plants.txt"]).Order());
    }

    private async Task<CommandProcess> RunAsync(string spider, params string[] more) =>
        (await CommandProcess.RunAsync(folder, ["run", Repository.PathOf($"spiders/{spider}.csx"), .. more])).ExitsWith(0);
}
