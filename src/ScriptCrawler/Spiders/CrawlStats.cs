namespace ScriptCrawler.Spiders;

/// <summary>What a run did.</summary>
public sealed class CrawlStats
{
    /// <summary>The reason of a request that was given up with its host.</summary>
    internal const string HostDown = "host down";

    internal CrawlStats()
    {
    }

    /// <summary>Why it ended: "finished", "interrupted", the name of a limit, or what the script gave to <c>Stop</c>.</summary>
    public string Reason { get; internal init; } = "";

    /// <summary>How long the run took.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>Responses of any status. Redirects and retries are not counted.</summary>
    public long Pages => PagesByStatus.Values.Sum();

    /// <summary>How many of those responses had each HTTP status.</summary>
    public IReadOnlyDictionary<int, long> PagesByStatus { get; internal init; } = new Dictionary<int, long>();

    /// <summary>Bytes of those responses, unpacked.</summary>
    public long Bytes { get; internal init; }

    /// <summary>Items that came through the pipelines.</summary>
    public long Items { get; internal init; }

    /// <summary>Items that a pipeline dropped.</summary>
    public long Dropped { get; internal init; }

    /// <summary>Redirects that were followed.</summary>
    public long Redirects { get; internal init; }

    /// <summary>Requests that were sent again after a failure.</summary>
    public long Retries { get; internal init; }

    /// <summary>Requests that were still queued at the end.</summary>
    public long Queued { get; internal init; }

    /// <summary>Links that were not fetched, by reason.</summary>
    public IReadOnlyDictionary<string, long> Skipped { get; internal init; } = new Dictionary<string, long>();

    /// <summary>Files and images, by what became of them.</summary>
    public IReadOnlyDictionary<string, long> Files { get; internal init; } = new Dictionary<string, long>();

    /// <summary>Failures, by reason.</summary>
    public IReadOnlyDictionary<string, long> Failures { get; internal init; } = new Dictionary<string, long>();

    /// <summary>How often the script's own code threw.</summary>
    public long ScriptErrors { get; internal init; }

    /// <summary>The rules that matched no link.</summary>
    public IReadOnlyList<string> UnmatchedRules { get; internal init; } = [];

    /// <summary>Each way in which the items fall short of <c>Expect</c>, in words.</summary>
    public IReadOnlyList<string> MissedExpectations => [.. Missed.Select(miss => miss.Message)];

    /// <summary>
    /// False when the script threw, no start request succeeded, a host was down for longer than MaxOutage, or an <c>Expect</c> was missed.
    /// Broken links do not change it.
    /// </summary>
    public bool Succeeded => ScriptErrors == 0 && !NoStartSucceeded && !Failures.ContainsKey(HostDown) && Missed.Count == 0;

    internal IReadOnlyList<MissedExpectation> Missed { get; set; } = [];

    /// <summary>Whether a start list, a hook or something that nothing awaits has thrown, in this run.</summary>
    internal bool HadErrorOutsidePages { get; init; }

    internal bool NoStartSucceeded { get; init; }

    /// <summary>Whether any start request was answered, in this run or in an earlier one of its job.</summary>
    internal bool AnyStartSucceeded { get; init; }

    /// <summary>The first failure of each reason.</summary>
    internal IReadOnlyDictionary<string, string> FailureExamples { get; init; } = new Dictionary<string, string>();

    /// <summary>Requests that were kept because their callback is gone, by the callback's key.</summary>
    internal IReadOnlyDictionary<string, long> Parked { get; init; } = new Dictionary<string, long>();

    internal IReadOnlyList<ParkedRequest> ParkedRequests { get; init; } = [];

    internal IReadOnlyList<RefusedStart> RefusedStarts { get; init; } = [];

    /// <summary>Whether an earlier run of the job, or another worker, has read pages.</summary>
    internal bool OtherRunsHadPages { get; init; }

    internal bool OtherRunsHadItems { get; init; }

    /// <summary>How often each host was down.</summary>
    internal IReadOnlyDictionary<string, long> Outages { get; init; } = new Dictionary<string, long>();

    internal IReadOnlyList<SameBody> SameBodies { get; init; } = [];

    /// <summary>The reason and the main counts, in one line.</summary>
    public override string ToString() => $"{Reason}: {Pages} pages, {Items} items, {Failures.Values.Sum()} failures";
}
