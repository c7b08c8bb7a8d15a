namespace ScriptCrawler.Host.Tests.Examples;

public sealed class SiteTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly TestSite site = new();

    public SiteTests()
    {
        site["/"] = Reply.Html("<title>Home</title><h1>Hello</h1><p>See <a href='/more'>more</a>.</p><script>hidden()</script>");
        site["/more"] = Reply.Html("<title>More</title><p><a href='/'>Back</a> <a href='/notes'>notes</a> <a href='/blob'>blob</a> <a href='/gone'>gone</a></p>");
        site["/notes"] = Reply.Text("a < b");
        site["/blob"] = Reply.Bytes([0, 1, 2, 3], "application/octet-stream");
    }

    public void Dispose()
    {
        site.Dispose();
        folder.Dispose();
    }

    [Fact]
    public async Task Every_html_page_gives_its_url_title_and_text()
    {
        using var run = await Example.RunAsync(folder, "site", "-a", $"url={site.Url()}");

        Assert.Equal(
            [$"{site.Url("/more")}|More|Back notes blob gone", $"{site.Url()}|Home|Hello See more."],
            run.ExitsWith(0).Items.Rows("url", "title", "text"));
    }

    [Fact]
    public async Task The_text_can_be_markdown()
    {
        using var run = await Example.RunAsync(folder, "site", "-a", $"url={site.Url()}", "-a", "format=markdown");

        Assert.Contains($"See [more]({site.Url("/more")}).", (string)run.ExitsWith(0).Items[0]["text"]);
    }

    [Fact]
    public async Task An_unknown_format_is_refused_before_any_request()
    {
        using var run = await Example.RunAsync(folder, "site", "-a", $"url={site.Url()}", "-a", "format=pdf");

        Assert.NotEqual(0, run.ExitCode);
        Assert.Contains("use text or markdown", run.Errors);
        Assert.Empty(site.Hits);
    }
}
