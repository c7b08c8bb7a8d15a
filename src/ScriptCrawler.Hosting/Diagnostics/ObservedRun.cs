using ScriptCrawler.Crawling;
using ScriptCrawler.Scripting;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Hosting.Diagnostics;

/// <summary>A run that has ended, and the last version of its script.</summary>
internal sealed record ObservedRun(CrawlObservations Seen, Spider Spider, CompiledScript Script, CrawlStats Stats)
{
    // A part of a crawl may be all listings, or all of one sort of item, so it takes this many to conclude anything.
    private const int EnoughOfPart = 20;

    /// <summary>A trial run while the script is being written, where a doubt is worth showing.</summary>
    public bool IsSample { get; init; }

    /// <summary>Whether the user has asked for items, as with <c>-O</c>.</summary>
    public bool HasOutputs { get; init; }

    public ScriptSource Source => field ??= new ScriptSource(Script);

    /// <summary>Whether no request was left over.</summary>
    public bool ReachedEnd => Stats is { Reason: CrawlEnding.Finished, Queued: 0, Parked.Count: 0 };

    /// <summary>Whether this version of the script has seen the crawl from its first page to its last.</summary>
    public bool SawEverything => ReachedEnd && !Stats.OtherRunsHadPages && !Spider.IsReload;

    /// <summary>Whether so many pages or items are enough to say "never" or "always".</summary>
    public bool IsEnough(long count) => SawEverything || IsSample || count >= EnoughOfPart;
}
