namespace ScriptCrawler.Jobs.History;

/// <summary>How a run differs from the history. <c>--stats</c> writes these as they are.</summary>
internal sealed class ChangeCounts
{
    public long New { get; private set; }

    public long Changed { get; private set; }

    public long Gone { get; private set; }

    public long Unchanged { get; private set; }

    /// <summary>Items that were not found, where the crawl was not complete.</summary>
    public long Unchecked { get; private set; }

    /// <summary>Items that are left out because they have no key.</summary>
    public long Keyless { get; set; }

    /// <summary>Items that are left out because one with other values has their key.</summary>
    public long Conflicting { get; set; }

    /// <summary>Items that are left out because they are the same as another of the run.</summary>
    public long Repeated { get; set; }

    /// <summary>Whether the run has entered the history.</summary>
    public bool Recorded { get; set; }

    public void Add(Difference kind) => _ = kind switch
    {
        Difference.New => New++,
        Difference.Changed => Changed++,
        Difference.Gone => Gone++,
        Difference.Unchecked => Unchecked++,
        _ => Unchanged++,
    };
}
