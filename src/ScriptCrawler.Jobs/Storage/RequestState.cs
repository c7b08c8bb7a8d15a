namespace ScriptCrawler.Jobs.Storage;

/// <summary>Where a stored request stands. One that is done is deleted. Both stores keep these words.</summary>
internal static class RequestState
{
    public const string Queued = "queued";
    public const string Claimed = "claimed";
    public const string Delayed = "delayed";
    public const string Parked = "parked";
    public const string Failed = "failed";
    public const string Done = "done";
}
