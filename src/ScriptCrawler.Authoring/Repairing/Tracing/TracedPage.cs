using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Repairing.Tracing;

/// <summary>A page whose tree a run has built.</summary>
internal sealed class TracedPage(Tree tree, string url)
{
    public Tree Tree => tree;

    /// <summary>After redirects.</summary>
    public string Url { get; } = url;

    /// <summary>What was asked for, which tells the same page in another run.</summary>
    public string Request { get; set; } = url;

    /// <summary>Whether it was fetched only because the recording has it.</summary>
    public bool IsRevisit { get; set; }
}
