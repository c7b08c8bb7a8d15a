namespace ScriptCrawler.Http.Archiving.Replay;

/// <summary>Something that an archive should have had, and that no failed page accounts for.</summary>
/// <param name="Reason">What the summary counts it as.</param>
internal sealed record ArchiveLoss(string Reason, string Message, long Count = 1)
{
    public const string Damaged = "damaged archive record";
    public const string Truncated = "end of a truncated page";
}
