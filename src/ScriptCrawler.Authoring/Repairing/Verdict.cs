using ScriptCrawler.Authoring.Repairing.Matching;

namespace ScriptCrawler.Authoring.Repairing;

internal enum Health
{
    Works,

    /// <summary>It matches nothing, but often matched nothing before.</summary>
    Absent,
    Mended,
    Broken,
}

/// <summary>What has become of one use of a selector.</summary>
/// <param name="Fit">What it gives now, mended if need be. Null if it gives nothing, or is broken.</param>
/// <param name="Problem">What is wrong with it as it is written.</param>
internal sealed record Verdict(Health Health, Fit? Fit, string Problem = "")
{
    /// <summary>The selector to write in its place.</summary>
    public string? Text { get; init; }

    /// <summary>The attribute to read in place of the one that the script names.</summary>
    public string? Attribute { get; init; }

    /// <summary>Whether another selector would do just as well.</summary>
    public Func<string, bool> Allows { get; init; } = _ => true;
}
