using ScriptCrawler.Crawling.Frontier;

namespace ScriptCrawler.Jobs;

/// <summary>Where a job stands.</summary>
/// <param name="Open">The requests that are queued, in flight or waiting for a retry.</param>
internal sealed record JobStatus(string Spider, long Open, Counters Totals)
{
    /// <summary>Tells this job from any other, also from an earlier one in the same place. Null for a job of format 1.</summary>
    public string? Token { get; init; }

    /// <summary>Stands for this job as far as it has got. It changes when a retry gets further.</summary>
    public string Progress => FormattableString.Invariant($"{Token}: {Pages} pages, {Items} items, {Failed.Sum(group => group.Count)} failed");

    /// <summary>How many processes are crawling it, where the store knows.</summary>
    public int? Workers { get; init; }

    /// <summary>The requests that <c>job retry</c> would queue again, by reason.</summary>
    public required IReadOnlyList<RequestGroup> Failed { get; init; }

    /// <summary>The requests whose callback is gone, by that callback.</summary>
    public required IReadOnlyList<RequestGroup> Parked { get; init; }

    /// <summary>Null for a job that only ScriptCrawler 1.0 has run.</summary>
    public required ScriptVersions? Script { get; init; }

    /// <summary>The items that another version of the script than the latest gave.</summary>
    public long EarlierItems
    {
        get
        {
            // Format 1 did not count items by version. They are taken to be from the first version that is known.
            var counted = Totals.In(Counters.ItemsByScript);
            var uncounted = Script is { HasChanged: true } ? Items - counted.Values.Sum() : 0;
            return uncounted + counted.Where(version => version.Key != Script?.Latest).Sum(version => version.Value);
        }
    }

    public long Pages => Totals.In(Counters.Status).Values.Sum();

    public long Items => Totals[Counters.Items];
}

/// <summary>The versions of the script that a job was first and last run with.</summary>
internal sealed record ScriptVersions(string First, string Latest)
{
    public bool HasChanged => First != Latest;
}

internal sealed record RequestGroup(string Reason, long Count, string Example);
