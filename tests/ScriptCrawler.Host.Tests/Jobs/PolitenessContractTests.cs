using System.Diagnostics;
using ScriptCrawler.Crawling.Frontier;
using static ScriptCrawler.Host.Tests.Jobs.Frontiers;

namespace ScriptCrawler.Host.Tests.Jobs;

/// <summary>What every frontier does with hosts. On PostgreSQL, the second request always goes to another worker.</summary>
public sealed class PolitenessContractTests(PostgresServer server) : StoreTest(server)
{
    private static readonly TimeSpan Gap = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan Hour = TimeSpan.FromHours(1);

    [Theory, On(Store.Memory, Store.Sqlite), On(Store.PostgreSql)]
    public Task A_host_has_no_more_permits_at_once_than_HostConcurrency(Store store) => WithTwoAsync(store, new Politeness(2), async (one, other) =>
    {
        var first = await one.SeedAndClaimAsync(Request("1"), Request("2"), Request("3"));
        await other.ClaimAsync();
        Assert.Null(await other.TryClaimAsync());

        await one.ReleaseAsync(first.Permit, new DownloadReport(ReachedNetwork: true));

        Assert.Equal("3", (await other.ClaimAsync()).PathOf());
    });

    [Theory, On(Store.Memory, Store.Sqlite), On(Store.PostgreSql)]
    public Task Delay_counts_from_the_end_of_a_download(Store store) =>
        ExpectGapAsync(store, new Politeness(Delay: Gap), new DownloadReport(true));

    [Theory, On(Store.Memory, Store.Sqlite), On(Store.PostgreSql)]
    public Task A_crawl_delay_is_kept(Store store) => ExpectGapAsync(store, new Politeness(), new DownloadReport(true, CrawlDelay: Gap));

    [Theory, On(Store.Memory, Store.Sqlite), On(Store.PostgreSql)]
    public Task A_pause_that_the_host_asks_for_is_kept(Store store) => ExpectGapAsync(store, new Politeness(), new DownloadReport(true, Pause: Gap));

    [Theory, On(Store.Memory, Store.Sqlite), On(Store.PostgreSql)]
    public Task AutoThrottle_follows_the_latency(Store store) =>
        ExpectGapAsync(store, new Politeness(AutoThrottle: true), new DownloadReport(true, Latency: Gap));

    [Theory, On(Store.Memory, Store.Sqlite), On(Store.PostgreSql)]
    public Task A_resting_host_holds_up_no_other(Store store) => WithTwoAsync(store, new Politeness(Delay: Hour), async (one, other) =>
    {
        await one.FinishAsync(await one.SeedAndClaimAsync(Request("1", priority: 9), Request("2", priority: 9), Request("3", "b.example")));

        Assert.Equal("3", (await other.ClaimAsync()).PathOf());
        Assert.Null(await other.TryClaimAsync());
    });

    [Theory, On(Store.Memory, Store.Sqlite), On(Store.PostgreSql)]
    public Task A_permit_that_sent_nothing_costs_no_delay(Store store) => WithTwoAsync(store, new Politeness(Delay: Hour), async (one, other) =>
    {
        await one.FinishAsync(await one.SeedAndClaimAsync(Request("cached"), Request("next")), report: new DownloadReport(ReachedNetwork: false));

        Assert.Equal("next", (await other.ClaimAsync()).PathOf());
    });

    [Theory, On(Store.Memory, Store.Sqlite), On(Store.PostgreSql)]
    public Task A_download_outside_the_queue_waits_for_a_permit_and_takes_it(Store store) => WithTwoAsync(store, new Politeness(1), async (one, other) =>
    {
        var page = await one.SeedAndClaimAsync(Request("1"), Request("2"));
        var waiting = other.WaitForPermitAsync("a.example", CancellationToken.None);
        Assert.Null(await other.TryClaimAsync());
        Assert.False(waiting.IsCompleted);

        await one.FinishAsync(page);
        var permit = await waiting.WaitAsync(Eventually.Patience);
        Assert.Null(await one.TryClaimAsync());

        await other.ReleaseAsync(permit, new DownloadReport(true));
        Assert.Equal("2", (await one.ClaimAsync()).PathOf());
    });

    [Theory, On(Store.Memory, Store.Sqlite), On(Store.PostgreSql)]
    public Task A_wait_for_a_permit_can_be_given_up(Store store) => WithTwoAsync(store, new Politeness(1), async (one, other) =>
    {
        var page = await one.SeedAndClaimAsync(Request("1"), Request("2"));
        using var soon = new CancellationTokenSource(50);

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => other.WaitForPermitAsync("a.example", soon.Token));

        await one.FinishAsync(page);
        Assert.Equal(["2"], await one.DrainAsync());
    });

    private Task ExpectGapAsync(Store store, Politeness politeness, DownloadReport report) => WithTwoAsync(store, politeness, async (one, other) =>
    {
        var first = await one.SeedAndClaimAsync(Request("1"), Request("2"));
        await Task.Delay(100);
        var clock = Stopwatch.StartNew();

        await one.FinishAsync(first, report: report);
        await other.ClaimAsync();

        Assert.True(clock.Elapsed >= Gap, $"The second request came after {clock.Elapsed}.");
    });

    private async Task WithTwoAsync(Store store, Politeness politeness, Func<IFrontier, IFrontier, Task> test)
    {
        await using var one = await OpenAsync(store);
        await using var other = store == Store.PostgreSql ? await OpenAsync(store) : null;
        one.Politeness = (other ?? one).Politeness = politeness;
        await test(one, other ?? one);
    }
}
