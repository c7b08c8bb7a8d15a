namespace ScriptCrawler.Studio.Runs;

internal enum RunStatus
{
    Running,
    Stopping,
    Finished,
    Stopped,
    Failed,
}

/// <summary>A real crawl, as the page shows it.</summary>
/// <param name="Source">The script that it runs.</param>
internal sealed record RunView(RunStatus Status, string Source)
{
    public double Seconds { get; init; }

    public long Pages { get; init; }

    public long Items { get; init; }

    public long Failures { get; init; }

    public long Queued { get; init; }

    /// <summary>Pages a second, in even steps over the whole crawl.</summary>
    public IReadOnlyList<double> Rates { get; init; } = [];

    /// <summary>The formats that can be downloaded.</summary>
    public IReadOnlyList<string> Formats { get; init; } = [];

    /// <summary>The file beside the script that has the items.</summary>
    public string? SavedAs { get; init; }

    public IReadOnlyList<Message> Messages { get; init; } = [];
}
