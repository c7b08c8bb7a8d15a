using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Http;
using ScriptCrawler.Items;
using ScriptCrawler.Jobs;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Web;

namespace ScriptCrawler.Host.Tests.Jobs;

/// <summary>Short ways to make requests and outcomes, and to drive a frontier as the engine does. Nothing is fetched.</summary>
internal static class Frontiers
{
    public static QueuedRequest Request(string path, string host = "a.example", int priority = 0)
    {
        var url = WebUrl.Parse($"http://{host}/{path}")!;
        return new QueuedRequest(new DownloadRequest(url), Fingerprint.Of(url)) { Priority = priority };
    }

    public static PageOutcome Links(params IEnumerable<QueuedRequest> requests)
    {
        var outcome = new PageOutcome();
        outcome.Requests.AddRange(requests);
        return outcome;
    }

    public static PageOutcome Emits(OutcomeKind kind, params string[] values)
    {
        var outcome = new PageOutcome(kind);
        outcome.Items.AddRange(values.Select(value => Item.From(new { value })));
        outcome.Counts.Add(Counters.Items, values.Length);
        return outcome;
    }

    public static PageOutcome Failing(this PageOutcome outcome, Claim claim, string reason)
    {
        outcome.Failure = new Failure(claim.Request, reason, $"it failed: {reason}");
        outcome.Counts.Add(Counters.Failed, reason);
        return outcome;
    }

    public static string PathOf(this Claim claim) => claim.Request.Url.Path[1..];

    public static async Task<Claim> ClaimAsync(this IFrontier frontier) =>
        await frontier.NextAsync() ?? throw new InvalidOperationException("The crawl is finished.");

    /// <summary>Null when the crawl is finished.</summary>
    public static async Task<Claim?> NextAsync(this IFrontier frontier)
    {
        using var patience = new CancellationTokenSource(Eventually.Patience);
        while (true)
        {
            if (await frontier.TryClaimAsync() is var claim && (claim is not null || await frontier.IsFinishedAsync()))
            {
                return claim;
            }
            await frontier.WaitForWorkAsync(patience.Token);
            patience.Token.ThrowIfCancellationRequested();
        }
    }

    public static async Task<Claim> SeedAndClaimAsync(this IFrontier frontier, params QueuedRequest[] requests)
    {
        await frontier.SeedAsync(requests);
        return await frontier.ClaimAsync();
    }

    public static async Task<CommitResult> FinishAsync(this IFrontier frontier, Claim claim, PageOutcome? outcome = null, DownloadReport? report = null)
    {
        await frontier.ReleaseAsync(claim.Permit, report ?? new DownloadReport(ReachedNetwork: true));
        return await frontier.CommitAsync(claim, outcome ?? new PageOutcome());
    }

    /// <summary>Finishes all that is left, and gives the paths in the order claimed.</summary>
    public static async Task<List<string>> DrainAsync(this IFrontier frontier, Func<Claim, PageOutcome>? outcomeOf = null)
    {
        var paths = new List<string>();
        while (await frontier.NextAsync() is { } claim)
        {
            paths.Add(claim.PathOf());
            await frontier.FinishAsync(claim, outcomeOf?.Invoke(claim));
        }
        return paths;
    }

    public static List<string> ItemValues(this IJobFrontier frontier)
    {
        using var reader = frontier.OpenReader();
        return [.. reader.ReadItems().Select(item => (string)item.ToJson()["value"]!)];
    }

    public static JobStatus Status(this IJobFrontier frontier)
    {
        using var reader = frontier.OpenReader();
        return reader.ReadStatus();
    }
}
