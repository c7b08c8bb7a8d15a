using System.Diagnostics;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Routing;
using static ScriptCrawler.Host.Tests.Jobs.Frontiers;

namespace ScriptCrawler.Host.Tests.Jobs;

/// <summary>What every frontier does with requests.</summary>
public sealed class FrontierContractTests(PostgresServer server) : StoreTest(server)
{
    [Theory, On(Store.Memory, Store.Sqlite), On(Store.PostgreSql)]
    public async Task A_request_is_queued_once_and_its_duplicates_are_counted(Store store)
    {
        await using var frontier = await OpenAsync(store);
        var start = await frontier.SeedAndClaimAsync(Request("start"), Request("start"));

        var first = await frontier.FinishAsync(start, Links(Request("a"), Request("start"), Request("a"), Request("b")));
        var second = await frontier.FinishAsync(await frontier.ClaimAsync(), Links(Request("b"), Request("start")));

        Assert.Equal((new CommitResult(true, 2), new CommitResult(true, 2)), (first, second));
        Assert.Equal(["b"], await frontier.DrainAsync());
        Assert.Equal(4, (await frontier.ReadTotalsAsync())[Counters.Skipped, SkipReason.Duplicate]);
    }

    [Theory, On(Store.Memory, Store.Sqlite), On(Store.PostgreSql)]
    public async Task A_repeat_is_queued_each_time_and_marks_its_page_as_seen(Store store)
    {
        await using var frontier = await OpenAsync(store);
        var repeat = Request("again") with { Traits = RequestTraits.Repeat };

        await frontier.FinishAsync(await frontier.SeedAndClaimAsync(Request("start")), Links(repeat, repeat, Request("again")));

        Assert.Equal(["again", "again"], await frontier.DrainAsync());
    }

    [Theory, On(Store.Memory, Store.Sqlite), On(Store.PostgreSql)]
    public async Task The_highest_priority_of_any_host_goes_first_and_then_the_oldest(Store store)
    {
        await using var frontier = await OpenAsync(store);
        var first = await frontier.SeedAndClaimAsync(Request("low", priority: int.MinValue), Request("1"), Request("2"), Request("3"));

        await frontier.FinishAsync(first, Links(Request("4"), Request("high", priority: 5), Request("highest", "b.example", int.MaxValue)));

        Assert.Equal("1", first.PathOf());
        Assert.Equal(["highest", "high", "2", "3", "4", "low"], await frontier.DrainAsync());
    }

    [Theory, On(Store.Memory, Store.Sqlite), On(Store.PostgreSql)]
    public async Task A_long_queue_comes_out_whole_and_in_order(Store store)
    {
        await using var frontier = await OpenAsync(store);
        var requests = Enumerable.Range(0, 300).Select(number => Request($"page{number}", priority: number % 3)).ToList();

        await frontier.SeedAsync(requests);

        Assert.Equal(300, frontier.Queued);
        Assert.Equal(requests.OrderByDescending(request => request.Priority).Select(request => request.Url.Path[1..]), await frontier.DrainAsync());
        Assert.Equal(0, frontier.Queued);
    }

    [Theory, On(Store.Memory, Store.Sqlite), On(Store.PostgreSql)]
    public async Task The_crawl_is_not_finished_while_a_claim_goes_on(Store store)
    {
        await using var frontier = await OpenAsync(store);
        Assert.True(await frontier.IsFinishedAsync());
        var feed = await frontier.SeedAndClaimAsync(Request("feed"));

        await frontier.FinishAsync(feed, Emits(OutcomeKind.Partial, "row 1", "row 2"));
        Assert.Null(await frontier.TryClaimAsync());
        Assert.False(await frontier.IsFinishedAsync());

        await frontier.CommitAsync(feed, Emits(OutcomeKind.Done, "row 3"));
        Assert.True(await frontier.IsFinishedAsync());
        Assert.Equal(3, (await frontier.ReadTotalsAsync())[Counters.Items]);
    }

    [Theory, On(Store.Memory, Store.Sqlite), On(Store.PostgreSql)]
    public async Task A_retry_waits_its_delay_and_holds_up_only_the_end(Store store)
    {
        await using var frontier = await OpenAsync(store);
        var claim = await frontier.SeedAndClaimAsync(Request("flaky"));
        var (retry, clock) = (claim.Request with { Traits = RequestTraits.Continued }, Stopwatch.StartNew());

        await frontier.FinishAsync(claim, new PageOutcome(OutcomeKind.Again) { Again = retry, Delay = TimeSpan.FromMilliseconds(300) });
        var again = await frontier.ClaimAsync();

        Assert.True(clock.ElapsedMilliseconds >= 300);
        Assert.Equal(("flaky", RequestTraits.Continued), (again.PathOf(), again.Request.Traits));
        await frontier.FinishAsync(again);
        Assert.True(await frontier.IsFinishedAsync());
    }

    [Theory, On(Store.Memory, Store.Sqlite), On(Store.PostgreSql)]
    public async Task An_abandoned_request_is_queued_again(Store store)
    {
        await using var frontier = await OpenAsync(store);

        await frontier.FinishAsync(await frontier.SeedAndClaimAsync(Request("a"), Request("b")), new PageOutcome(OutcomeKind.Abandoned));

        Assert.Equal(["a", "b"], (await frontier.DrainAsync()).Order());
    }

    [Theory, On(Store.Memory, Store.Sqlite), On(Store.PostgreSql)]
    public async Task A_parked_request_waits_outside_the_crawl_until_it_is_unparked(Store store)
    {
        await using var frontier = await OpenAsync(store);

        await frontier.FinishAsync(await frontier.SeedAndClaimAsync(Request("orphan")), new PageOutcome(OutcomeKind.Parked));
        Assert.Empty(await frontier.DrainAsync());
        await frontier.UnparkAsync();

        Assert.Equal(1, frontier.Queued);
        Assert.Equal(["orphan"], await frontier.DrainAsync());
    }

    [Theory, On(Store.Memory, Store.Sqlite), On(Store.PostgreSql)]
    public async Task Pages_that_commit_side_by_side_lose_and_repeat_nothing(Store store)
    {
        await using var frontier = await OpenAsync(store);
        frontier.Politeness = new Politeness(HostConcurrency: 8);
        await frontier.SeedAsync([LinkedPages.Page(0)]);

        var claimed = await LinkedPages.CrawlAsync(frontier);

        Assert.Equal(Enumerable.Range(0, LinkedPages.Count), claimed.Order());
    }
}
