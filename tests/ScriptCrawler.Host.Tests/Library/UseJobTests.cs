using ScriptCrawler.Crawling;
using ScriptCrawler.Host.Tests.Jobs;
using ScriptCrawler.Jobs;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Host.Tests.Library;

public sealed class UseJobTests : StoreTest
{
    private const int Pages = 20;
    private readonly TestSite site = new();

    public UseJobTests(PostgresServer server)
        : base(server) => site.OnOther(_ => Reply.Html(""));

    [Theory, On(Store.Sqlite), On(Store.PostgreSql)]
    public async Task A_reader_that_leaves_gets_the_rest_from_the_next_run_and_repeats_only_the_page_that_it_left(Store store)
    {
        var first = await Crawler.StreamAsync<Row>(Declare(store)).Take(4).ToListAsync();
        var second = await Crawler.StreamAsync<Row>(Declare(store)).Take(3).ToListAsync();
        var third = await Crawler.StreamAsync<Row>(Declare(store)).ToListAsync();
        List<Row> all = [.. first, .. second, .. third];

        Assert.Equal((2 * Pages, (2 * Pages) + 1), (all.Distinct().Count(), all.Count));
        Assert.Contains(second[^1], third);
        Assert.Equal(2 * Pages, File.ReadAllLines(Folder["rows.jsonl"]).Length);
    }

    [Fact]
    public async Task The_command_reads_a_programs_job()
    {
        var limited = Declare(Store.Sqlite);
        limited.Settings.MaxPages = 5;
        await Crawler.RunAsync(limited);
        var stats = await Crawler.RunAsync(Declare(Store.Sqlite));
        using var export = await CommandProcess.RunAsync(Folder, "job", "export", "job");

        Assert.Equal((Pages - 5, Pages, 2 * Pages), (stats.Pages, site.Pages.Count, export.ExitsWith(0).Items.Count));
    }

    [Fact]
    public async Task A_job_that_cannot_be_used_is_a_usage_error()
    {
        Folder.Write("job/notes.txt", "mine");

        Assert.Throws<UsageException>(() => new Spider().UseJob("mysql://host/db"));
        Assert.Contains("is not a job", (await Assert.ThrowsAsync<UsageException>(() => Crawler.RunAsync(Declare(Store.Sqlite)))).Message);
    }

    protected override void Dispose(bool disposing)
    {
        site.Dispose();
        base.Dispose(disposing);
    }

    private static void Read(Response page)
    {
        page.Emit(new Row(page.Url, 1));
        page.Emit(new Row(page.Url, 2));
    }

    private Spider Declare(Store store)
    {
        var spider = new Spider("shop", Log);
        spider.UseJob(Where(store));
        spider.Export(Folder["rows.jsonl"]);
        spider.Start(Enumerable.Range(0, Pages).Select(number => site.Url($"/{number}")), Read);
        return spider;
    }

    private sealed record Row(string Url, int Number);
}
