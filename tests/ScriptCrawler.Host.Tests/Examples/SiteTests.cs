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
    public async Task A_list_gives_just_its_pages_and_reports_what_it_skips()
    {
        folder.Write("my list.csv", $"name;page\r\nMore;{site.Url("/more")}\r\nNone;to do\r\nNotes;{site.Url("/notes")}\r\n");

        using var run = await Example.RunAsync(folder, "site", "-a", "urls=my list.csv");

        Assert.Equal(["More"], run.ExitsWith(0).Items.Rows("title"));
        Assert.Equal(["/more", "/notes"], site.Pages.Order(StringComparer.Ordinal));
        Assert.Contains("my list.csv, line 3: \"to do\" is not an http or https URL", run.Errors);
        Assert.Contains("list entry is no URL: 1", run.Errors);
        Assert.Contains("/notes is skipped: it is text/plain", run.Errors);
    }

    [Fact]
    public async Task A_url_that_a_list_repeats_is_counted_in_the_summary()
    {
        folder.Write("list.txt", $"{site.Url()}\n{site.Url("/more")}\n{site.Url()}\n{site.Url("/#top")}\n");

        using var run = await Example.RunAsync(folder, "site", "-a", "urls=list.txt");

        Assert.Equal(["Home", "More"], run.ExitsWith(0).Items.Rows("title"));
        Assert.Contains("already seen: 2", run.Errors);
    }

    [Fact]
    public async Task An_article_has_its_author_date_and_language_and_no_menu()
    {
        const string Story = "The river rose by two metres overnight, and the ferry stayed in port. The harbour master expects it to sail again on Friday.";
        site["/story"] = Reply.Html($"""
            <html lang="en"><title>The river rises</title><meta name="author" content="Ada Example">
            <meta property="article:published_time" content="2020-03-04T10:00:00+00:00">
            <nav><a href="/">Front page</a></nav>
            <main><article><h1>The river rises</h1><time datetime="2020-03-04T10:00:00+00:00">4 March 2020</time><p>{Story}</p></article></main>
            """);
        folder.Write("list.txt", site.Url("/story"));

        using var run = await Example.RunAsync(folder, "site", "-a", "urls=list.txt", "-a", "format=article");

        var item = Assert.Single(run.ExitsWith(0).Items);
        Assert.Equal(["The river rises|Ada Example|en"], run.Items.Rows("title", "author", "language"));
        Assert.StartsWith("2020-03-04", (string)item["published"]);
        Assert.Contains(Story, (string)item["text"]);
        Assert.DoesNotContain("Front page", (string)item["text"]);
    }

    [Fact]
    public async Task An_unknown_format_is_refused_before_any_request()
    {
        using var run = await Example.RunAsync(folder, "site", "-a", $"url={site.Url()}", "-a", "format=pdf");

        Assert.NotEqual(0, run.ExitCode);
        Assert.Contains("use text, markdown or article", run.Errors);
        Assert.Empty(site.Hits);
    }
}
