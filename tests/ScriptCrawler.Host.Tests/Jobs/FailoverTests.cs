using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Http;
using ScriptCrawler.Jobs;
using ScriptCrawler.Web;
using static ScriptCrawler.Host.Tests.Jobs.Frontiers;

namespace ScriptCrawler.Host.Tests.Jobs;

/// <summary>A server that is replaced by a replica which lacks its last commits.</summary>
public sealed class FailoverTests : IDisposable
{
    private readonly PostgresServer server = new();
    private readonly string database;

    public FailoverTests() => database = server.CreateDatabase();

    public void Dispose() => server.Dispose();

    [FactNeeding(Need.PostgreSql)]
    public async Task A_run_whose_pages_are_lost_stops_and_keeps_the_old_file_and_the_next_run_has_each_item_once()
    {
        using var folder = new TempFolder();
        using var shop = new NumberedSite(folder, pages: 40);
        var (front, others, run) = (new TaskCompletionSource(), new TaskCompletionSource(), shop.Run(server.UrlOf(database), "-O", "items.jsonl"));
        shop.Wait = hit => hit.Target == "/0" ? front.Task : hit.Target == "/robots.txt" ? Task.CompletedTask : others.Task;
        folder.Write("items.jsonl", "{}\n");
        using var first = CommandProcess.Start(folder, run);
        await Eventually.True(() => shop.Site.Pages.Count == 1);
        server.MakeReplica();
        front.SetResult();
        await Eventually.True(() => shop.Site.Pages.Count > 1);

        server.FailOver();
        others.SetResult();

        Assert.Contains("has lost part of the job", (await first.FinishAsync()).ExitsWith(1).Errors);
        Assert.DoesNotContain("finished", first.Errors);
        Assert.Equal("{}\n", folder.Read("items.jsonl"));
        using var second = (await CommandProcess.RunAsync(folder, run)).ExitsWith(0);
        shop.ExpectEachOnce(folder.Read("items.jsonl"));
    }

    [FactNeeding(Need.PostgreSql)]
    public async Task Lost_start_requests_do_not_pass_for_a_finished_job()
    {
        await using var worker = await OpenAsync();
        server.MakeReplica();
        await worker.SeedAsync([Request("start")]);

        server.FailOver();

        await ExpectStopAsync(worker);
    }

    [FactNeeding(Need.PostgreSql)]
    public async Task A_worker_stops_when_only_the_commits_of_another_are_lost()
    {
        await using var one = await OpenAsync();
        await using var other = await OpenAsync();
        var start = await one.SeedAndClaimAsync(Request("start"));
        server.MakeReplica();
        await one.FinishAsync(start, Links(Request("link")));
        await other.ClaimAsync();

        server.FailOver();

        await ExpectStopAsync(other);
        await ExpectStopAsync(one);
        Assert.Equal("queued", server.Query(database, "SELECT state FROM scriptcrawler.requests"));
    }

    [FactNeeding(Need.PostgreSql)]
    public async Task A_loss_after_the_last_page_stops_the_items_from_being_written()
    {
        await using var worker = await OpenAsync();
        var start = await worker.SeedAndClaimAsync(Request("start"));
        server.MakeReplica();
        await worker.FinishAsync(start, Emits(OutcomeKind.Done, "one"));
        Assert.True(await worker.IsFinishedAsync());

        server.FailOver();

        Assert.Contains("has lost part of the job", Assert.Throws<CrawlStoppedException>(() => worker.ItemValues()).Message);
    }

    [TheoryNeeding(Need.PostgreSql)]
    [InlineData("shop")]
    [InlineData("another job")]
    [InlineData(null)]
    public async Task A_worker_stops_when_its_row_or_its_job_or_the_schema_is_lost(string? earlierJob)
    {
        if (earlierJob is not null)
        {
            await (await OpenAsync(spider: earlierJob)).DisposeAsync();
        }
        server.MakeReplica();
        await using var worker = await OpenAsync();

        server.FailOver();

        await ExpectStopAsync(worker);
    }

    [FactNeeding(Need.PostgreSql)]
    public async Task Lost_leases_and_reservations_are_restored_and_the_crawl_goes_on()
    {
        await using var worker = await OpenAsync();
        await worker.SeedAsync([Request("a"), Request("b")]);
        server.MakeReplica();
        var (a, b) = (await worker.ClaimAsync(), await worker.ClaimAsync());
        Assert.True(await worker.TryReserveAsync(a, Request("page")));

        server.FailOver();

        Assert.False(await worker.TryReserveAsync(b, Request("page")));
        Assert.True((await worker.FinishAsync(a, Emits(OutcomeKind.Done, "page"))).IsAccepted);
        Assert.True((await worker.FinishAsync(b)).IsAccepted);
        Assert.Empty(await worker.DrainAsync());
        Assert.Equal(["page"], worker.ItemValues());
    }

    [FactNeeding(Need.PostgreSql)]
    public async Task A_request_whose_lease_is_gone_reserves_no_page()
    {
        await using var worker = await OpenAsync();
        var gone = await worker.SeedAndClaimAsync(Request("a"), Request("b"));
        var held = await worker.ClaimAsync();
        server.Query(database, "DELETE FROM scriptcrawler.requests WHERE id = 1");

        await worker.TryReserveAsync(gone, Request("page"));

        Assert.True(await worker.TryReserveAsync(held, Request("page")));
    }

    [FactNeeding(Need.PgBouncer)]
    public async Task A_loss_is_noticed_behind_a_pooler_that_keeps_the_connection_open()
    {
        using var pooler = new PgBouncer(server, "transaction");
        await using var worker = await OpenAsync(pooler.Port);
        server.MakeReplica();
        await worker.SeedAsync([Request("start")]);

        server.FailOver();

        await ExpectStopAsync(worker);
    }

    private static async Task ExpectStopAsync(IJobFrontier worker)
    {
        Assert.Contains("has lost part of the job", (await Assert.ThrowsAsync<CrawlStoppedException>(worker.NextAsync)).Message);
        Assert.Throws<CrawlStoppedException>(worker.Status);
    }

    private Task<IJobFrontier> OpenAsync(int? port = null, string spider = "shop") =>
        JobLocation.Parse(server.UrlOf(database, port)).OpenAsync(new JobOptions(spider, new CookieJar(), new TestLog()));
}
