using ScriptCrawler.Crawling.Frontier;

namespace ScriptCrawler.Jobs;

/// <summary>Where a job stands.</summary>
/// <param name="Open">The requests that are queued, in flight or waiting for a retry.</param>
internal sealed record JobStatus(string Spider, long Open, Counters Totals)
{
    /// <summary>How many processes are crawling it, where the store knows.</summary>
    public int? Workers { get; init; }

    /// <summary>The requests that <c>job retry</c> would queue again, by reason.</summary>
    public required IReadOnlyList<RequestGroup> Failed { get; init; }

    /// <summary>The requests whose callback is gone, by that callback.</summary>
    public required IReadOnlyList<RequestGroup> Parked { get; init; }

    public long Pages => Totals.In(Counters.Status).Values.Sum();

    public long Items => Totals[Counters.Items];
}

internal sealed record RequestGroup(string Reason, long Count, string Example);
