namespace ScriptCrawler.Http.Archiving;

/// <summary>What one run has added to its archive.</summary>
internal sealed record ArchiveStats
{
    public long Responses { get; init; }

    public long Rendered { get; init; }

    /// <summary>Attempts that got no response.</summary>
    public long Failures { get; init; }

    public long Bytes { get; init; }

    /// <summary>Whether the file had records before.</summary>
    public bool IsAppended { get; init; }

    /// <summary>Some of the fields and headers whose values were left out.</summary>
    public IReadOnlyList<string> Redacted { get; init; } = [];

    /// <summary>Pages whose own text has a secret.</summary>
    public long Echoes { get; init; }

    public string? FirstEcho { get; init; }
}
